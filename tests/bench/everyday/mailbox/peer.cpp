#include "tests/bench/peers/text.hpp"

namespace {

constexpr std::string_view names[] = {"Ada Byron", "Grace Hopper", "Alan Kay", "Barbara Liskov",
                                      "Ken Thompson"};
constexpr std::string_view subjects[] = {"Invoice overdue", "Re: Lost parcel",
                                         "RE: Fwd: Re: Wrong size", "Fwd: Opening hours"};
constexpr std::string_view form = "Dear {name},\nwe have opened ticket {ticket} about '{topic}'.";

using Pairs = std::vector<std::pair<std::string, std::string_view>>;

std::string mailbox_of(long i) {
    std::string user(names[i % 5]);
    std::replace(user.begin(), user.end(), ' ', '.');
    return fmt::format(FMT_COMPILE("{} <{}@Example{}.org>"), names[i % 5], user, i % 9);
}

std::string_view write_mail(long i, char* start) {
    char* end = fmt::format_to(
        start, FMT_COMPILE("From: {}\nSUBJECT:  {}\nMessage-ID: <{}@mail.example.org>\n"),
        mailbox_of(i), subjects[i % 4], i);
    if (i % 3 != 0) {
        end =
            fmt::format_to(end, FMT_COMPILE("Cc: {}, {}\n"), mailbox_of(i + 1), mailbox_of(i + 3));
    }
    end = fmt::format_to(
        end,
        FMT_COMPILE(
            "\nHello,\n\nI ordered item {} two weeks ago and have heard nothing since.\n"
            "> Your order is on its way.\nCould you look into it?\n--\nSent from my phone\n"),
        i * 13 % 5000);
    return {start, end};
}

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = lower(c);
    return result;
}

// Leaves the body in `mail`.
Pairs take_headers(std::string_view& mail) {
    Pairs headers;
    headers.reserve(8);
    for (std::string_view line; !(line = take_piece(mail, '\n')).empty();) {
        const std::string_view name = take_piece(line, ':');
        headers.emplace_back(lowered(name), trim(line));
    }
    return headers;
}

std::string_view look_up(const Pairs& pairs, std::string_view key) {
    const auto found = std::ranges::find(pairs, key, &Pairs::value_type::first);
    return found == pairs.end() ? "" : found->second;
}

void put_address(std::string_view mailbox) {
    take_piece(mailbox, '<');
    put_lower(take_piece(mailbox, '>'));
}

std::string_view topic_of(std::string_view subject) {
    const std::string prefix = lowered(subject.substr(0, 4));
    return prefix == "re: " || prefix == "fwd:" ? topic_of(trim(subject.substr(4))) : subject;
}

void put_filled(const Pairs& values, std::string_view text) {
    while (!text.empty()) {
        put(take_piece(text, '{'));
        put(look_up(values, take_piece(text, '}')));
    }
}

void reply(long ticket, std::string_view mail) {
    const Pairs headers = take_headers(mail);
    std::string_view sender = look_up(headers, "from");
    const std::string_view topic = topic_of(look_up(headers, "subject"));
    put("To: ");
    put_address(sender);
    for (std::string_view copies = look_up(headers, "cc"); !copies.empty();) {
        put(", ");
        put_address(take_piece(copies, ','));
    }
    PUT("\nSubject: Re: {}\nIn-Reply-To: {}\n\n", topic, look_up(headers, "message-id"));
    const std::string number = fmt::to_string(ticket);
    put_filled({{"name", take_piece(sender, ' ')}, {"ticket", number}, {"topic", topic}}, form);
    put("\n");
    for (std::string_view line; !mail.empty() && (line = take_piece(mail, '\n')) != "--";) {
        put(line.empty() || line[0] == '>' ? ">" : "> ");
        PUT("{}\n", line);
    }
    put("\n");
}

}  // namespace

void run(long n) {
    char mail[1024];
    for (long i = 0; i < n; ++i) {
        reply(7000 + i, write_mail(i, mail));
        drain();
    }
}
