import { mount } from '@vue/test-utils'
import { createPinia } from 'pinia'
import { expect, test } from 'vitest'
import App from './App.vue'

function open() {
  return mount(App, { global: { plugins: [createPinia()] } })
}

test('sowing takes seeds from a packet', async () => {
  const app = open()
  await app.findAll('li button')[1].trigger('click')
  expect(app.get('h1').text()).toBe('20 seeds on the shelf')
  expect(app.text()).toContain('Last sown: Radish')
})

test('a packet needs a name', async () => {
  const app = open()
  await app.get('form').trigger('submit')
  expect(app.get('[role=alert]').text()).toBe('Name the plant')

  await app.get('[aria-label=Plant]').setValue('Leek')
  await app.get('form').trigger('submit')
  expect(app.findAll('li')[1].text()).toContain('Leek: 10 seeds')
})
