"""Dates and times of day, in either language."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ebmt.analysis.quantities.quantity import Moment
from ebmt.analysis.quantities.vocabulary import any_of, calendar
from ebmt.text.numerals import NUMBER_WORDS, ORDINAL_WORDS, numeral_value, ordinal_value

Found = Iterator[tuple[int, Moment]]

_ERAS, _JAPANESE_WEEKDAYS = calendar("era", "japanese"), calendar("weekday", "japanese")
_MERIDIEMS = calendar("meridiem", "japanese") | calendar("meridiem", "english")
_MONTHS = {name.lower(): number for name, number in calendar("month", "english").items()}
_WEEKDAYS = {name.lower(): number for name, number in calendar("weekday", "english").items()}

_N = r"[\d〇零一二三四五六七八九十]{1,3}"
_JAPANESE_YEAR = re.compile(
    rf"({any_of(_ERAS)}|西暦|紀元前)?(元|[\d〇一二三四五六七八九十百千]{{1,7}})年(度|代)?"
)
_JAPANESE_DATE = re.compile(rf"の?({_N})月(?:の?({_N})日)?")
_JAPANESE_WEEKDAY = re.compile(r"\(([月火水木金土日])\)|の?([月火水木金土日])曜日?")
_JAPANESE_TIME = re.compile(
    rf"(?:({any_of(_MERIDIEMS)})の?)?(?:({_N})時(?!間)(?:(半)|({_N})分(?:({_N})秒)?)?|(\d\d?):(\d\d)(?![:\d]))"
)
_WORD = rf"(?:{any_of(NUMBER_WORDS)})(?![a-z])"
_SMALL = rf"(?:\d\d?(?![\d,.]?\d)|{_WORD}(?:[ -]{_WORD})?)"
_DAY = rf"(?:\d\d?(?:st|nd|rd|th)?|(?:twenty-|thirty-)?(?:{any_of(ORDINAL_WORDS)}))\b(?![:.,]\d)"
_MONTH = rf"(?:{any_of(_MONTHS)})(?![a-z])"
_ENGLISH_DATE = re.compile(
    rf"(?:(?P<weekday>{any_of(_WEEKDAYS)}),? )?"
    rf"(?:(?P<month>{_MONTH})(?: (?:the )?(?P<day>{_DAY}))?|(?:the )?(?P<first>{_DAY}) (?:of )?(?P<last>{_MONTH}))"
    r"(?:(?:,| of)? (?P<year>\d{4})\b)?"
)
_ENGLISH_YEAR = re.compile(r"(?:the )?(\d{3}0)'?s\b|fiscal (?:year )?(\d{4})\b|(\d{1,4}) ?b\.?c\b\.?")
_ENGLISH_TIME = re.compile(
    rf"(?:(?:a )?(?P<offset>half|quarter|{_SMALL}(?: minutes)?) (?P<side>past|to) )?"
    rf"(?P<hour>\d\d?(?![\d,]?\d)|{_WORD})"
    rf"(?::(?P<minute>\d\d)(?::(?P<second>\d\d))?|[ -](?P<spoken>{_WORD}(?:[ -]{_WORD})?))?"
    rf"(?P<clock> o'clock)?(?: ?(?P<meridiem>{any_of(_MERIDIEMS)})(?![a-z]))?"
)


def _whole(text: str | None) -> int | None:
    value = (
        (numeral_value(text) if text[-2:] not in ("st", "nd", "rd", "th") else ordinal_value(text))
        if text
        else None
    )
    return None if value is None else int(value)


def _is_valid(moment: Moment) -> bool:
    limits = (moment.month, 1, 12), (moment.day, 1, 31), (moment.hour, 0, 24), (moment.minute, 0, 59)
    return all(value is None or low <= value <= high for value, low, high in limits)


def _with_meridiem(moment: Moment, word: str | None) -> Moment:
    """Set a.m. or p.m. from a word such as 午後, unless the hour is past 12: 午後15時 needs no p.m."""
    if not word or moment.hour is None or moment.hour > 12:
        return moment
    is_night = word in ("夜", "at night") and (moment.hour == 12 or moment.hour < 5)
    return replace(moment, meridiem="p.m." if _MERIDIEMS[word] and not is_night else "a.m.")


def japanese_moments(text: str, start: int) -> Found:
    """Each date or time that begins at `start`, with the offset of its end."""
    position, moment = start, Moment()
    if (year := _JAPANESE_YEAR.match(text, position)) and (dated := _japanese_year(year)):
        position, moment = year.end(), dated
        yield position, moment
    if (date := _JAPANESE_DATE.match(text, position)) and (position > start or text[start] != "の"):
        moment = replace(moment, month=_whole(date[1]), day=_whole(date[2]))
        if moment.month is None or (date[2] and moment.day is None) or not _is_valid(moment):
            return
        position = date.end()
        yield position, moment
        if moment.day and (weekday := _JAPANESE_WEEKDAY.match(text, position)):
            position = weekday.end()
            moment = replace(moment, weekday=_JAPANESE_WEEKDAYS[(weekday[1] or weekday[2]) + "曜日"])
            yield position, moment
    if position > start and not moment.day:
        return
    position += position > start and text.startswith(("の", " "), position)
    if time := _JAPANESE_TIME.match(text, position):
        minute = 30 if time[3] else _whole(time[4] or time[7])
        moment = replace(moment, hour=_whole(time[2] or time[6]), minute=minute, second=_whole(time[5]))
        if minute and moment.hour and minute < 60 and time[4] and re.match("前(?!後)", text[time.end() :]):
            earlier = replace(_with_meridiem(moment, time[1]), hour=moment.hour - 1, minute=60 - minute)
            if not (earlier.meridiem and moment.hour == 12) and _is_valid(earlier):
                yield time.end() + 1, earlier  # 3時10分前 is 2:50
        is_read = moment.hour is not None and (minute is not None or not time[4])
        if is_read and _is_valid(moment) and (moment.second is not None or not time[5]):
            yield time.end(), _with_meridiem(moment, time[1])


def _japanese_year(match: re.Match[str]) -> Moment | None:
    era, numeral, suffix = match.groups()
    year = 1 if numeral == "元" and era in _ERAS else _whole(numeral)
    if not year or (suffix == "代" and (year % 10 or era in _ERAS)):
        return None
    period = "BC" if era == "紀元前" else {"度": "fiscal", "代": "decade"}.get(suffix, "")
    if era in _ERAS:
        return Moment(_ERAS[era] + year - 1, period=period)
    is_round = numeral.endswith(("千", "百")) or year == 1000  # 千年 is a length of time
    is_dated = bool(era or suffix or _JAPANESE_DATE.match(match.string, match.end()))
    return Moment(year, period=period) if is_dated or (1000 <= year < 2200 and not is_round) else None


def english_moments(text: str, start: int, after_at: bool) -> Found:
    """Each date or time that begins at `start`, with the offset of its end.

    `seven thirty` and `ten to five` are times only with `after_at`, that is, after a word such as `at`.
    """
    if date := _ENGLISH_DATE.match(text, start):
        day, month = _whole(date["day"] or date["first"]), _MONTHS[date["month"] or date["last"]]
        moment = Moment(_whole(date["year"]), month, day, _WEEKDAYS.get(date["weekday"]))
        if (day or moment.year) and _is_valid(moment):
            yield date.end(), moment
    if year := _ENGLISH_YEAR.match(text, start):
        period = "decade" if year[1] else "fiscal" if year[2] else "BC"
        yield year.end(), Moment(int(year[1] or year[2] or year[3]), period=period)
    if (time := _ENGLISH_TIME.match(text, start)) and (clock := _english_time(time, after_at)):
        yield time.end(), clock


def _english_time(time: re.Match[str], after_at: bool) -> Moment | None:
    hour, minute = _whole(time["hour"]), _whole(time["minute"] or time["spoken"])
    is_marked = any(time[name] for name in ("minute", "clock", "meridiem"))
    if hour is None or (time["spoken"] and ((minute or 0) < 10 or hour > 12)):
        return None
    if offset := time["offset"]:
        named = {"half": 30, "quarter": 15}.get(offset)
        minutes = named or _whole(offset.removesuffix(" minutes"))
        is_clear = (
            time["side"] == "past" or named or offset.endswith("minutes") or (after_at and not is_marked)
        )
        if (
            not minutes
            or minute is not None
            or not is_clear
            or (time["side"] == "to" and time["meridiem"] and hour == 12)
        ):
            return None
        hour, minute = (hour, minutes) if time["side"] == "past" else (hour - 1 or 12, 60 - minutes)
    elif not is_marked and not (after_at and time["spoken"]):
        return None
    moment = Moment(hour=hour, minute=minute, second=_whole(time["second"]))
    return _with_meridiem(moment, time["meridiem"]) if _is_valid(moment) else None
