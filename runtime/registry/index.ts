export { placeholderTemplate, stringTemplate } from './plain-templates.ts'
export {
  createRegistry,
  render,
  setDefaultRegistry,
  type Filter,
  type Registry,
  type RegistryOptions,
  type Variant,
} from './registry.ts'
