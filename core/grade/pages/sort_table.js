const table = document.getElementById('marks'), body = table.tBodies[0];
const order = new Intl.Collator(undefined, {numeric: true});
const heads = [...table.tHead.rows[0].cells];
heads.forEach((head, column) => head.querySelector('button') && head.addEventListener('click', () => {
  const sign = head.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  heads.forEach(other => other.removeAttribute('aria-sort'));
  head.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
  body.append(...[...body.rows].sort((first, second) => {
    const a = first.cells[column], b = second.cells[column];
    return sign * (a.dataset.value ? a.dataset.value - b.dataset.value
                                   : order.compare(a.textContent, b.textContent));
  }));
}));
document.getElementById('filter').addEventListener('input', event => {
  for (const row of body.rows)
    row.hidden = !row.textContent.toLowerCase().includes(event.target.value.toLowerCase());
});
