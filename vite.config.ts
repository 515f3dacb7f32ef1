import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig, type Plugin, type ViteUserConfig } from 'vitest/config';
import { POLICY } from './src/cli/policy.ts';

/** In the page itself, so that it holds on any static host. The development server needs inline styles. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset[^>]*>/,
      (charset) => `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    ),
};

const NO_READER = '\0no-reader';

/** The page shares the manifests with the bus worker, which alone polls. Workers are built without these plugins. */
const pageWithoutReaders: Plugin = {
  name: 'page-without-readers',
  apply: 'build',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^\.\/reader$/ },
    handler: (_id, importer = '') =>
      /\/src\/instruments\/.+\/(manifest|driver)\.ts$/.test(importer) ? NO_READER : null,
  },
  load: {
    filter: { id: /^\0no-reader$/ },
    handler: () => "throw new Error('Only the bus worker has readers'); export {};",
  },
};

const CLAIM = 'sw-claim.js';

/** Our own part of the service worker, under a fixed name for Workbox to import. */
const serviceWorkerPart: Plugin = {
  name: 'service-worker-part',
  apply: 'build',
  buildStart() {
    this.emitFile({ type: 'chunk', id: '/src/service-worker/claim.ts', fileName: CLAIM });
  },
};

/** The `probebook` command goes beside `dist`, which holds only the app. */
const command: ViteUserConfig = {
  publicDir: false,
  build: { target: 'node20', outDir: '.ci/dist' },
};

/** These mock a module, or change its state for good, so each needs a process of its own. */
const ISOLATED = [
  'test/unit/{i18n,ui}/**/*.test.ts',
  'test/unit/storage/{announce,upgrade}.test.ts',
  'test/package/*.test.ts',
];

/** They only end a test that has failed, so they allow for one that runs behind the browsers. */
const TIMEOUTS = { testTimeout: 600_000, hookTimeout: 120_000 };

const test: ViteUserConfig['test'] = {
  // By default Vitest leaves one core idle, which on two is half of them.
  maxWorkers: '100%',
  projects: [
    { test: { name: 'isolated', include: ISOLATED, ...TIMEOUTS } },
    {
      test: {
        name: 'shared',
        include: ['test/unit/**/*.test.ts'],
        exclude: ISOLATED,
        // Loading and warming up the app's code again for each file would take longer than most tests.
        isolate: false,
        setupFiles: 'test/support/each-file.ts',
        ...TIMEOUTS,
      },
    },
  ],
};

const app: ViteUserConfig = {
  base: './',
  build: { target: 'es2023', assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  worker: { format: 'es' },
  plugins: [
    contentSecurityPolicy,
    pageWithoutReaders,
    serviceWorkerPart,
    VitePWA({
      injectRegister: false,
      includeManifestIcons: false,
      manifest: {
        name: 'Probebook',
        short_name: 'Probebook',
        description: 'Find, read and log Modbus RTU instruments, offline.',
        start_url: './',
        scope: './',
        display: 'standalone',
        theme_color: '#12303f',
        background_color: '#f2f4f5',
        icons: [
          { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
          { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
          { src: 'icon-maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
        ],
      },
      workbox: { globPatterns: ['**/*.{js,css,html,svg,png}'], clientsClaim: true, importScripts: [CLAIM] },
    }),
  ],
  test,
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? command : app));
