import { frameOf } from './src/site/frame.ts'

export default frameOf('Todos', {
  file: 'playground/src/todos/todo.mustache',
  tag: '{{title}}',
  typo: '{{titel}}',
})
