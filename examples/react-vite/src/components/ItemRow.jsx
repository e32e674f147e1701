import classes from './ItemRow.module.css'

export default function ItemRow({ item, onToggle }) {
  return (
    <li className={item.packed ? classes.packed : undefined}>
      <label>
        <input type="checkbox" checked={item.packed} onChange={() => onToggle(item.name)} />
        {item.name} ({item.grams.toFixed(0)} g)
      </label>
    </li>
  )
}
