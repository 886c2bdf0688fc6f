const { put, flush } = require("output");
const n = Number(process.argv[2]);

const names = ["Ada Byron", "Grace Hopper", "Alan Kay", "Barbara Liskov", "Ken Thompson"];
const subjects = [
  "Invoice overdue", "Re: Lost parcel", "RE: Fwd: Re: Wrong size", "Fwd: Opening hours",
];
const form = "Dear {name},\nwe have opened ticket {ticket} about '{topic}'.";

const mailboxOf = (i) =>
  `${names[i % 5]} <${names[i % 5].replaceAll(" ", ".")}@Example${i % 9}.org>`;
const makeMail = (i) => `From: ${mailboxOf(i)}
SUBJECT:  ${subjects[i % 4]}
Message-ID: <${i}@mail.example.org>
${i % 3 !== 0 ? `Cc: ${mailboxOf(i + 1)}, ${mailboxOf(i + 3)}\n` : ""}
Hello,

I ordered item ${(i * 13) % 5000} two weeks ago and have heard nothing since.
> Your order is on its way.
Could you look into it?
--
Sent from my phone
`;

function parseMail(mail) {
  const gap = mail.indexOf("\n\n");
  const headers = new Map();
  for (const line of mail.slice(0, gap).split("\n")) {
    const colon = line.indexOf(":");
    headers.set(line.slice(0, colon).toLowerCase(), line.slice(colon + 1).trim());
  }
  return { headers, body: mail.slice(gap + 2, -1).split("\n") };
}

const addressOf = (mailbox) => mailbox.slice(mailbox.indexOf("<") + 1, -1).toLowerCase();

function reply(ticket, { headers, body }) {
  const sender = headers.get("from");
  const topic = headers.get("subject").replace(/^((re: |fwd:) *)+/i, "");
  const copies = headers.get("cc")?.split(",") ?? [];
  const values = { name: sender.slice(0, sender.indexOf(" ")), ticket, topic };
  put(`To: ${[sender, ...copies].map(addressOf).join(", ")}
Subject: Re: ${topic}
In-Reply-To: ${headers.get("message-id")}

${form.replace(/{(\w+)}/g, (_, key) => values[key])}\n`);
  for (const line of body) {
    if (line === "--") break;
    put(line === "" || line[0] === ">" ? `>${line}\n` : `> ${line}\n`);
  }
  put("\n");
}

for (let i = 0; i < n; i++) reply(7000 + i, parseMail(makeMail(i)));
flush();
