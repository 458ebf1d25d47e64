import { render } from 'vite-plugin-typed-mustache/dom'
import list from './list.mustache'
import { listOf, newTodo, type Todo } from './model.ts'

const app = document.querySelector<HTMLElement>('#app')!
let todos = ['Polish the mirror', 'Find Saturn', 'Count its moons'].map(newTodo)

const model = () => listOf(todos, location.hash)
const update = () => render(app, list, model())

/** Handles an event for every control with this name, now and later, and then renders. */
function on<Type extends 'change' | 'click' | 'keydown'>(
  type: Type,
  name: string,
  handle: (control: HTMLInputElement, event: HTMLElementEventMap[Type]) => void,
): void {
  app.addEventListener(type, (event) => {
    const control = (event.target as Element).closest<HTMLInputElement>(`[name=${name}]`)
    if (!control) return
    handle(control, event)
    update()
  })
}

const todoOf = (control: Element) => todos.find(({ id }) => id === control.closest('li')!.id)!
const remove = (todo: Todo) => (todos = todos.filter((other) => other !== todo))

on('keydown', 'new', (field, { key, isComposing }) => {
  if (key !== 'Enter' || isComposing || !field.value.trim()) return
  todos.push(newTodo(field.value.trim()))
  field.value = ''
})

on('change', 'title', (field) => {
  const todo = todoOf(field)
  todo.title = field.value.trim()
  if (!todo.title) remove(todo)
})

on('keydown', 'title', (field, { key, isComposing }) => {
  if (key === 'Escape' && !isComposing) field.value = todoOf(field).title
})

on('click', 'move', (button) => {
  const { shown } = model()
  const todo = todoOf(button)
  const neighbour = shown[shown.indexOf(todo) + Number(button.value)]
  if (neighbour)
    todos = todos.with(todos.indexOf(todo), neighbour).with(todos.indexOf(neighbour), todo)
})

on('change', 'done', (box) => (todoOf(box).done = box.checked))
on('change', 'all', (box) => todos.forEach((todo) => (todo.done = box.checked)))
on('click', 'remove', (button) => remove(todoOf(button)))
on('click', 'clear', () => (todos = todos.filter(({ done }) => !done)))

addEventListener('hashchange', update)
update()
