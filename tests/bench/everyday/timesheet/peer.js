const { put, flush } = require("output");
const n = Number(process.argv[2]);

const people = ["Amara Obi", "Lee, Jun", "Sofia Marin", "Tom Reed", "Ines Costa"];
const projects = ["website", "migration", "audit", "mobile app", "training", "support"];
const notes = [
  "Review and fixes", "Call with client, then notes", 'Wrote the "quick start"', "Testing",
  "Planning, estimates", "Deployment", "Pairing",
];
const rates = {
  website: 80, migration: 110, audit: 140, "mobile app": 95, training: 70, support: 60,
};

function entries(week) {
  const all = [];
  for (let day = 1; day <= 5; day++) {
    people.forEach((person, p) => {
      for (let slot = 0; slot <= 2; slot++) {
        const seed = ((week + 7 * day + 3) * (31 * p + 11 * slot + week + 1)) % 997;
        const [project, note] = [projects[seed % 6], notes[seed % 7]];
        const minutes = 15 * (1 + (seed % 11));
        all.push({ day, person, project, note, minutes, billable: seed % 5 !== 0 });
      }
    });
  }
  return all;
}

const cell = (s) => (/[",\n]/.test(s) ? `"${s.replaceAll('"', '""')}"` : s);
const initials = (name) => name.split(" ").reduce((letters, part) => letters + part[0], "");
const figures = (minutes, fee) =>
  `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")},${fee.toFixed(2)}\n`;

function putProject(week, run) {
  const team = new Set();
  let minutes = 0;
  let fees = 0;
  for (const entry of run) {
    const fee = (entry.minutes / 60) * rates[entry.project];
    put(`${week},${entry.day},${cell(entry.project)},${cell(entry.person)},${cell(entry.note)},`);
    put(figures(entry.minutes, fee));
    team.add(initials(entry.person));
    minutes += entry.minutes;
    fees += fee;
  }
  const members = [...team].sort().join("+");
  put(`${week},all,${cell(run[0].project.toUpperCase())},${cell(members)},${run.length} entries,`);
  put(figures(minutes, fees));
}

const byProject = (a, b) => (a.project === b.project ? 0 : a.project < b.project ? -1 : 1);

put("week,day,project,person,note,time,fee\n");
for (let week = 1; week <= n; week++) {
  const billable = entries(week).filter((entry) => entry.billable).sort(byProject);
  for (let first = 0, last = 0; first < billable.length; first = last) {
    while (last < billable.length && billable[last].project === billable[first].project) last++;
    putProject(week, billable.slice(first, last));
  }
}
flush();
