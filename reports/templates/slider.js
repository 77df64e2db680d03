const slider = document.getElementById("round");

function showRound() {
  const round = Number(slider.value);
  for (const vertex of document.querySelectorAll("#network [data-vertex]")) {
    const [alice, bob] = steps.known[vertex.dataset.vertex].map((last) => round <= last);
    vertex.dataset.party = alice && bob ? "both" : alice ? "alice" : "bob";
    const fill = { both: "#d9cdf0", alice: "#a9cdee", bob: "#f7cf9f" }[vertex.dataset.party];
    vertex.querySelector("ellipse").setAttribute("fill", fill);
  }
  const now = steps.crossings.filter(([when]) => when === round);
  const busy = new Set(now.flatMap(([, u, v]) => [`${u} ${v}`, `${v} ${u}`]));
  for (const link of document.querySelectorAll("#network [data-ends]")) {
    link.classList.toggle("crossing", busy.has(link.dataset.ends));
  }
  const name = (v) => document.querySelector(`#network [data-vertex="${v}"] title`).textContent;
  const [toBob, toAlice, payload, wire] = steps.traffic[round] ?? [0, 0];
  document.getElementById("crossed").textContent =
    `Round ${round}: ` +
    (toBob + toAlice
      ? `${toBob} to Bob and ${toAlice} to Alice, in ${payload} payload and ${wire} wire bits. ` +
        now.slice(0, 8).map(([, u, v]) => `${name(u)} → ${name(v)}`).join(", ") +
        (now.length > 8 ? ", …" : "")
      : "no message crosses.");
}

slider.addEventListener("input", showRound);
showRound();
