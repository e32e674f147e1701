import bag from './bag.svg'
import ItemForm from '@/components/ItemForm'
import ItemRow from '@/components/ItemRow'
import { usePackingList } from './usePackingList.js'

const title = import.meta.env.VITE_TITLE ?? 'Packing list'

export default function App({ limit }) {
  const { items, add, toggle } = usePackingList()
  const grams = items.filter((item) => item.packed).reduce((sum, item) => sum + item.grams, 0)

  return (
    <main>
      <h1>
        <img src={bag} alt="" width={24} /> {title}
      </h1>
      <ItemForm onAdd={add} />
      <ul>
        {items.map((item) => (
          <ItemRow key={item.name} item={item} onToggle={toggle} />
        ))}
      </ul>
      <p role="status">{grams > limit ? `${grams - limit} g too heavy` : `${limit - grams} g to spare`}</p>
    </main>
  )
}
