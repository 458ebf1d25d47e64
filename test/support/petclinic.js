// Our own data for the templates of Spring PetClinic.

export const menus = [
  { name: 'Home', path: '/', title: 'home page', glyph: 'home', active: false },
  {
    name: 'Find owners',
    path: '/owners/find',
    title: 'find owners',
    glyph: 'search',
    active: true,
  },
]
const visits = [
  { date: '2024-03-04', description: 'rabies shot', new: false },
  { date: '2024-06-01', description: 'ears & <teeth>', new: false },
]
const cat = { id: 7, name: 'Mog', birthDate: '2020-09-04', type: 'cat', visits, new: false }
const dog = { id: 8, name: 'Rex', birthDate: '2021-01-02', type: 'dog', visits: [], new: false }
const owner = {
  id: 6,
  firstName: 'Ann',
  lastName: "O'Neil",
  address: '1 Elm St.',
  city: 'Leeds',
  telephone: '5550100',
  pets: [cat, dog],
  new: false,
}
const firstOfTwoPages = {
  hasPages: true,
  pages: [
    { number: 1, current: true },
    { number: 2, current: false },
  ],
  first: true,
  last: false,
  next: 2,
  totalPages: 2,
}

function field(label, name, value, more) {
  return { label, name, value, date: false, valid: !more?.errors, errors: [], ...more }
}
const typeField = field('Type', 'type', 'dog', {
  values: [
    { value: 'cat', selected: false },
    { value: 'dog', selected: true },
  ],
})

/** By template: a model, what the page has in this order, and what it lacks. Spacing does not count. */
export const PAGES = {
  welcome: { model: {}, has: ['<h2 th:text="#{welcome}">Welcome</h2>'] },
  error: { model: { message: 'No <owner> 9' }, has: ['<p>No &lt;owner&gt; 9</p>'] },
  'owners/findOwners': {
    model: { owner, errors: ['has not been found'] },
    has: ['value="O&#x27;Neil"', '<p>has not been found</p>'],
  },
  'owners/ownersList': {
    model: {
      listOwners: [owner, { ...owner, id: 9, firstName: 'Bo', pets: [] }],
      ...firstOfTwoPages,
    },
    has: [
      '<a href="/owners/6">Ann O&#x27;Neil</a>',
      '<td>Leeds</td> <td>5550100</td> <td><span>Mog</span> <span>Rex</span> </td>',
      '<a href="/owners/9">Bo',
      '<td>5550100</td> <td></td>',
      '<span>1</span>',
      '<a href="/owners?page=2">2</a>',
      '<span title="Previous"',
      '<a href="/owners?page=2" title="Last"',
    ],
    lacks: ['page=1', '<span title="Next"'],
  },
  'owners/ownerDetails': {
    model: { owner },
    has: [
      '<b>Ann O&#x27;Neil</b>',
      '<a href="6/edit"',
      '<dd>Mog</dd> <dt>Birth Date</dt> <dd> 2020-09-04</dd>',
      '<td>2024-03-04</td> <td>rabies shot</td> </tr><tr> <td>2024-06-01</td> <td>ears &amp; &lt;teeth&gt;</td>',
      '<a href="6/pets/7/visits/new">',
      '<dd>Rex</dd>',
      '</thead> <tr> <td><a href="6/pets/8/edit">',
    ],
  },
  'owners/createOrUpdateOwnerForm': {
    model: {
      owner,
      form: {
        firstName: field('First Name', 'firstName', 'Ann'),
        lastName: field('Last Name', 'lastName', "O'Neil"),
        address: field('Address', 'address', '1 Elm St.'),
        city: field('City', 'city', 'Leeds'),
        telephone: field('Telephone', 'telephone', '', { errors: ['must not be empty'] }),
      },
    },
    has: [
      '<div class="form-group"> <label class="col-sm-2 control-label">First Name</label>',
      'type="text" name="firstName" value="Ann"/>',
      'name="lastName" value="O&#x27;Neil"/>',
      'name="address" value="1 Elm St."/>',
      'name="city" value="Leeds"/>',
      '<div class="form-group has-error">',
      '<span class="help-block">must not be empty</span>',
      'Update Owner',
    ],
    lacks: ['<input name=', 'type="date"', 'Add Owner'],
  },
  'pets/createOrUpdatePetForm': {
    model: {
      pet: { ...dog, owner, new: true },
      form: {
        nameField: field('Name', 'name', 'Rex'),
        birthDate: field('Birth Date', 'birthDate', '2021-01-02', { date: true }),
        type: typeField,
      },
    },
    has: [
      '<h2> New Pet </h2>',
      '<span>Ann O&#x27;Neil</span>',
      'type="text" name="name" value="Rex"/>',
      'type="date" name="birthDate"',
      'value="2021-01-02"/>',
      '<select name="type">',
      'type="submit">Add Pet</button>',
    ],
    lacks: ['has-error', 'values="types"'],
  },
  'pets/createOrUpdateVisitForm': {
    model: {
      visit: { new: true },
      pet: { ...cat, owner, visits: [visits[0], { description: 'unsaved', new: true }] },
      form: {
        date: field('Date', 'date', '2024-07-01', { date: true }),
        description: field('Description', 'description', ''),
      },
    },
    has: [
      '<h2> New Visit </h2>',
      '<td>Mog</td> <td>2020-09-04</td> <td>cat</td> <td>Ann O&#x27;Neil</td>',
      'type="date" name="date"',
      'type="text" name="description" value=""/>',
      'th:value="${pet.id}"',
      '<td>2024-03-04</td> <td>rabies shot</td>',
    ],
    lacks: ['unsaved'],
  },
  'vets/vetList': {
    model: {
      listVets: [
        { firstName: 'Cy', lastName: 'Ames', specialties: [], special: false },
        { firstName: 'Di', lastName: 'Bell', specialties: [{ name: 'surgery' }], special: true },
      ],
      hasPages: false,
    },
    has: [
      '<td>Cy Ames</td> <td> <span>none</span></td>',
      '<td>Di Bell</td> <td><span>surgery</span> </td>',
    ],
    lacks: ['Pages:'],
  },
  'fragments/layout': { model: {}, has: ['Empty body'] },
  'fragments/inputField': {
    model: field('City', 'city', '"x"', { errors: ['a', 'b'] }),
    has: [
      'value="&quot;x&quot;"',
      'glyphicon-remove',
      '">a</span><span class="help-block">b</span>',
    ],
    lacks: ['glyphicon-ok'],
  },
  'fragments/selectField': {
    model: typeField,
    has: [
      '<option value="cat">cat</option><option value="dog" selected>dog</option>',
      'glyphicon-ok',
    ],
    lacks: ['glyphicon-remove'],
  },
}
