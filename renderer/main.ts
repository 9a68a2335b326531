import './no-eval.ts';
import '@fontsource-variable/inter/wght.css';
import './styles.css';
import { createPinia } from 'pinia';
import { type Component, createApp } from 'vue';
import App from './App.vue';
import { router } from './frame/router.ts';
import { useAppStore } from './stores/app.ts';

const app = createApp(App as Component).use(createPinia());
// First the state, so that a reloaded window can return to the screen that it showed.
await useAppStore().connect();
app.use(router).mount('#app');
