// The form that opens the desk: it shows only the fields that apply.

const form = document.getElementById("selection");

function show(part, shown) {
  part.hidden = part.disabled = !shown;
}

function update() {
  for (const tick of form.querySelectorAll("[data-confirms]")) {
    show(tick, tick.dataset.confirms === form.elements.rig.value);
  }
  if (form.elements.prepared) show(document.getElementById("preparation"), form.elements.prepared.checked);
}

form.addEventListener("change", update);
update();
