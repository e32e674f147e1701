import { useEffect, useState } from 'react'

const KEY = 'packing-list'

function load() {
  return JSON.parse(localStorage.getItem(KEY) ?? '[]')
}

export function usePackingList() {
  const [items, setItems] = useState(load)

  useEffect(() => {
    localStorage.setItem(KEY, JSON.stringify(items))
  }, [items])

  function add(name, grams) {
    setItems([...items, { name: name.trim(), grams, packed: false }])
  }

  function toggle(name) {
    setItems(items.map((item) => (item.name === name ? { ...item, packed: !item.packed } : item)))
  }

  return { items, add, toggle }
}
