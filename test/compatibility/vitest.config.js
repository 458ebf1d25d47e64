import config from '../../vite.config.ts'

// `npm run test:packed`: the tests that pack this package and install it with npm.
export default {
  test: {
    ...config.test,
    include: ['test/compatibility/*.test.js', 'test/guides/packed.test.js'],
    exclude: ['**/node_modules/**'],
    env: {},
  },
}
