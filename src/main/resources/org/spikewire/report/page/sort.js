for (const heading of document.querySelectorAll("table.sortable th")) {
  heading.addEventListener("click", () => {
    const body = heading.closest("table").tBodies[0];
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.children) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const text = (row) => row.cells[heading.cellIndex].textContent;
    const number = (row) => parseFloat(text(row).replaceAll(",", ""));
    const order = (a, b) =>
      isNaN(number(a)) - isNaN(number(b)) ||
      sign * (number(a) - number(b) || text(a).localeCompare(text(b), "en", { numeric: true }));
    body.append(...[...body.rows].sort(order));
  });
}
