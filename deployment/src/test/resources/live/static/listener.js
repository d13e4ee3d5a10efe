window.log = [];
for (const type of ["sales-opened", "point-added", "told"]) {
  document.addEventListener(type, ({ detail }) => {
    window.log.push(`${type} ${JSON.stringify(detail)} of ${document.getElementById("total").textContent}`);
  });
}
