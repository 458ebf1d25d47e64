export interface Todo {
  id: string
  title: string
  done: boolean
}

export type TodoList = ReturnType<typeof listOf>

let count = 0

export const newTodo = (title: string): Todo => ({ id: `todo-${++count}`, title, done: false })

/** The model of `list.mustache`. `hash` is that of the page's URL, and chooses the filter. */
export function listOf(todos: Todo[], hash: string) {
  const active = todos.filter(({ done }) => !done)
  const completed = todos.filter(({ done }) => done)
  const filters = [
    { name: 'All', href: '#all', todos },
    { name: 'Active', href: '#active', todos: active },
    { name: 'Completed', href: '#completed', todos: completed },
  ]
  const chosen = filters.find(({ href }) => href === hash) ?? filters[0]!
  return {
    shown: chosen.todos,
    filters: filters.map((filter) => ({ ...filter, current: filter === chosen })),
    total: todos.length,
    left: active.length,
    anyDone: completed.length > 0,
    allDone: completed.length > 0 && active.length === 0,
  }
}
