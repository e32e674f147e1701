import { useState } from 'react'

export default function ItemForm({ onAdd }) {
  const [name, setName] = useState('')
  const [grams, setGrams] = useState(100)

  function submit(event) {
    event.preventDefault()
    if (name.trim() === '') return
    onAdd(name, grams)
    setName('')
  }

  return (
    <form aria-label="New item" onSubmit={submit}>
      <input aria-label="Name" value={name} onChange={(event) => setName(event.target.value)} />
      <input aria-label="Grams" type="number" value={grams} onChange={(event) => setGrams(Number(event.target.value))} />
      <button>Add</button>
    </form>
  )
}
