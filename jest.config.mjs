const shared = {
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' }, module: { type: 'commonjs' } }] },
  // import() must name the compiled file.
  moduleNameMapper: { '^(\\.\\.?/.*)\\.js$': '$1' },
  modulePathIgnorePatterns: ['<rootDir>/.pensionfeed/'],
};

export default {
  testTimeout: 180_000,
  maxWorkers: 2,
  projects: [
    { ...shared, displayName: 'unit', testMatch: ['<rootDir>/src/**/*.test.ts'] },
    { ...shared, displayName: 'cli', testMatch: ['<rootDir>/test/cli/*.test.ts'] },
    {
      ...shared,
      displayName: 'hub',
      testMatch: ['<rootDir>/test/hub/*.test.ts'],
      globalSetup: '<rootDir>/test/support/start-servers.mjs',
      globalTeardown: '<rootDir>/test/support/stop-servers.mjs',
    },
  ],
};
