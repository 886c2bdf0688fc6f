const { put, flush } = require("output");
const n = Number(process.argv[2]);

const clubs = [
  "Ashford Town", "Béziers", "Córdoba Atlético", "Dunmore", "Eskişehir", "Fürth 04",
  "Glenavon Rovers", "Häcken", "Ilkley", "Jönköping Södra", "Kelso", "Łódź United",
];

function matches(season) {
  const all = [];
  for (let home = 0; home < clubs.length; home++) {
    for (let away = 0; away < clubs.length; away++) {
      if (home === away) continue;
      const seed = ((season + 17 * home + 3) * (season + 31 * away + 5)) % 1009;
      all.push({ home, away, x: seed % 5, y: seed % 3 });
    }
  }
  return all;
}

function recordResult(team, scored, conceded) {
  const result = scored > conceded ? "W" : scored === conceded ? "D" : "L";
  team.scored += scored;
  team.conceded += conceded;
  team.points += result === "W" ? 3 : result === "D" ? 1 : 0;
  team.form += result;
}

const difference = (team) => team.scored - team.conceded;

function standings(season) {
  const teams = clubs.map((name) => ({ name, scored: 0, conceded: 0, points: 0, form: "" }));
  for (const { home, away, x, y } of matches(season)) {
    recordResult(teams[home], x, y);
    recordResult(teams[away], y, x);
  }
  return teams.sort((a, b) => b.points - a.points || difference(b) - difference(a));
}

function putTable(rows) {
  const widths = rows[0].map((_, i) => rows.reduce((w, row) => Math.max(w, row[i].length), 0));
  for (const row of rows) {
    let line = "";
    for (let i = 0; i < row.length; i++) line += `| ${row[i].padEnd(widths[i])} `;
    put(`${line}|\n`);
  }
}

for (let season = 0; season < n; season++) {
  put(`Season ${season + 1}\n`);
  const rows = [["#", "Club", "Goals", "Difference", "Points", "Form"]];
  for (const t of standings(season)) {
    const signed = `${difference(t) < 0 ? "" : "+"}${difference(t)}`;
    const goals = `${t.scored}:${t.conceded}`;
    rows.push([`${rows.length}`, t.name, goals, signed, `${t.points}`, t.form.slice(-5)]);
  }
  putTable(rows);
}
flush();
