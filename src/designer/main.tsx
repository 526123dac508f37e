import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/overlays.css';
import './styles/page.css';
import './styles/shell.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { queryClient } from './api/queries.js';
import { App } from './shell/App.js';
import { STYLE_NONCE } from './shell/nonce.js';

// Radix looks here for the nonce of the style sheet with which a modal menu stops scrolling.
Object.assign(window, { __webpack_nonce__: STYLE_NONCE });

createRoot(document.getElementById('app') as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
