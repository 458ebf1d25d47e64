// The templates of a real application, with their types inferred and with a model given.

import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { menus, PAGES } from '../support/petclinic.js'
import { createProject } from '../support/project.js'
import { testData } from '../support/test-data.js'
import { CLI, errorsIn, exec, tsconfig } from '../support/typescript.js'

const folder = testData('petclinic')

const MODELS = `
interface Page { menus: { name: string; path: string; title: string; glyph: string; active: boolean }[] }
interface Entity { id?: number; new: boolean }
interface Visit extends Entity { date?: string; description?: string }
interface Pet extends Entity { name: string; birthDate: string; type: string; visits: Visit[] }
interface Owner extends Entity {
  firstName: string; lastName: string; address: string; city: string; telephone: string; pets: Pet[]
}
interface Vet { firstName: string; lastName: string; special: boolean; specialties: { name: string }[] }
interface Field { label: string; name: string; value: string; date: boolean; valid: boolean; errors: string[] }
interface Select extends Field { values: { value: string; selected: boolean }[] }
type Paged = { hasPages: false } | {
  hasPages: true; pages: { number: number; current: boolean }[]
  first: boolean; last: boolean; previous?: number; next?: number; totalPages: number
}
interface Models {
  welcome: {}
  error: { message: string }
  'owners/findOwners': { owner: Owner; errors: string[] }
  'owners/ownersList': { listOwners: Owner[] } & Paged
  'owners/ownerDetails': { owner: Owner }
  'owners/createOrUpdateOwnerForm': {
    owner: Owner; form: Record<'firstName' | 'lastName' | 'address' | 'city' | 'telephone', Field>
  }
  'pets/createOrUpdatePetForm': {
    pet: Pet & { owner: Owner }; form: { nameField: Field; birthDate: Field; type: Select }
  }
  'pets/createOrUpdateVisitForm': {
    visit: Visit; pet: Pet & { owner: Owner }; form: { date: Field; description: Field }
  }
  'vets/vetList': { listVets: Vet[] } & Paged
  'fragments/layout': {}
  'fragments/inputField': Field
  'fragments/selectField': Select
}`

describe.skipIf(!folder)('Spring PetClinic (needs TEST_DATA_DIR)', () => {
  let errors
  const errorsBelow = (prefix) => errors.filter(({ file }) => file.startsWith(prefix))

  beforeAll(async () => {
    const files = {
      'tsconfig.json': tsconfig({ skipLibCheck: true }),
      'mustache.config.json': '{ "partialDirs": ["inferred"] }',
      'models.d.ts': MODELS,
    }
    for (const [name, { model }] of Object.entries(PAGES)) {
      const text = fs.readFileSync(path.join(folder, `${name}.mustache`), 'utf8')
      const typed = `{{! @model Page & Models['${name}'] }}${text}`
      const head = `import page from './${path.basename(name)}.mustache'\n`
      const data = JSON.stringify({ menus, ...model })
      Object.assign(files, {
        [`inferred/${name}.mustache`]: text,
        [`inferred/${name}.ts`]: `${head}page(${data})\npage({} as Page & Models['${name}'])`,
        [`typed/${name}.mustache`]: typed,
        [`typed/${name}.ts`]: `${head}page(${data})`,
        [`misspelt/${name}.mustache`]: typed.replace('{{lastName}}', '{{lastNmae}}'),
      })
    }
    const project = createProject(files, { typescript: 'typescript' })
    errors = errorsIn((await exec(project, CLI, 'check')).output)
    project.remove()
  })

  test('the inferred types accept its data, as literals and as interfaces', () => {
    expect(errorsBelow('inferred/')).toEqual([])
  })

  test('the templates are right for their models', () => {
    expect(errorsBelow('typed/')).toEqual([])
  })

  test('a typo is one error in each template that has it', () => {
    const found = errorsBelow('misspelt/')
    expect(found).toHaveLength(5)
    for (const { text } of found) expect(text).toContain('Did you mean "lastName"?')
  })
})
