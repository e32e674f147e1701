import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [react()],
  resolve: { alias: { '@': '/src' } },
  test: { environment: 'happy-dom', globals: true, setupFiles: './src/setupTests.js' },
})
