import { configure } from '../../src/index.js';

// Many tests leave a method idle on purpose. Those of the warnings switch them on.
configure({ warnings: 'off' });
