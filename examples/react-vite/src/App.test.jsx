import { fireEvent, render, screen } from '@testing-library/react'
import App from './App.jsx'

function add(name, grams) {
  fireEvent.change(screen.getByLabelText('Name'), { target: { value: name } })
  fireEvent.change(screen.getByLabelText('Grams'), { target: { value: grams } })
  fireEvent.submit(screen.getByRole('form'))
}

test('only what is packed counts against the limit', () => {
  render(<App limit={1000} />)
  add('Tent', 1400)
  expect(screen.getByRole('status').textContent).toBe('1000 g to spare')
  fireEvent.click(screen.getByRole('checkbox'))
  expect(screen.getByRole('status').textContent).toBe('400 g too heavy')
})

test('the list outlives the page', () => {
  const first = render(<App limit={1000} />)
  add(' Stove ', 300)
  first.unmount()
  render(<App limit={1000} />)
  expect(screen.getByRole('listitem').textContent).toBe('Stove (300 g)')
})
