"""Spans that come through a translation unchanged: placeholders, addresses, code, paths and emoji.

Each is replaced by one private-use character, its mask token, which the analysers treat as a name.
No span holds a line end, and every pattern gives up within a bounded distance, so scanning is linear.
"""

import re
from collections.abc import Sequence

from ebmt.text.arguments import PRINTF, Numbering, all_numbered
from ebmt.text.tables import read_table

FIRST_MASK_TOKEN = 0xE000
MOST_MASK_TOKENS = 0xF8FF - FIRST_MASK_TOKEN + 1
MASK_TOKEN = re.compile("[\ue000-\uf8ff]")

ELEMENTS = {name: row["kind"] for row in read_table(__package__, "elements") for name in row["names"].split()}
_CODE_ELEMENTS = "|".join(name for name, kind in ELEMENTS.items() if kind == "code")
_EXTENSIONS = "|".join(row["extensions"].replace(" ", "|") for row in read_table(__package__, "file_types"))

# An attribute needs a value, or `<no name>` would be a tag.
_ATTRIBUTES = r"""[ ](?=[^<>\n]{0,200}=)(?>(?:"[^"\n]{0,4000}+"|'[^'\n]{0,4000}+'|[^<>"'\n]){1,400})"""
TAG = rf"</?[A-Za-z0-9][A-Za-z0-9_:.-]{{0,40}}+(?:{_ATTRIBUTES}|[ ]?/?)>"
ENTITY = r"&(?:[A-Za-z][A-Za-z0-9]{1,31}|\#[0-9]{1,7}|\#[xX][0-9A-Fa-f]{1,6});"
PICTURES = "\U0001f000-\U0001faff\u2600-\u27bf\u2b00-\u2bff\u231a\u231b\u23e9-\u23fa"
EMOJI_PARTS = "\ufe0e\ufe0f\u200d\u20e3\U000e0020-\U000e007f"
EMOJI = rf"(?>(?:(?:[{PICTURES}]|[0-9\#*©®\u203c-\u3299](?=[\ufe0f\u20e3]))[{EMOJI_PARTS}]*+)+)"

PLACEHOLDER = rf"""(?=[%{{$\#])(?:
      %[A-Z][A-Z0-9_]{{2,40}}%(?![a-z])                    # %PATH%
    | {PRINTF}
    | %\([\w.-]{{1,80}}\)[-\#0+]?\d{{0,4}}(?:\.\d{{1,4}})?[a-zA-Z]
    | (?<!\d)%(?:L?[1-9]\d?(?!\d)|[-_0^]?[A-Za-z](?![A-Za-z]))  # Qt's %1, and %Y in a date
    | \{{\{{\{{?[^{{}}\n]{{1,200}}\}}\}}\}}?
    | \{{%[^{{}}\n]{{1,200}}%\}}
    | [$%\#]?\{{(?:[^\s{{}}]{{0,80}}|\w{{1,40}}(?:,[ ]?[\w\#.]{{1,20}}){{1,3}})\}}
    | \$(?:\(\w{{1,80}}\)|[A-Za-z_]\w{{1,80}}\$?)
)"""
_QUOTED = rf"(?>(?:[!\#$&-;=?-z]{{0,40}}?{PLACEHOLDER}){{1,4}})[!\#$&-;=?-z]{{0,40}}"
_NAME = rf"(?:[\w.~*+@-]|{PLACEHOLDER})"
_JAPANESE_NAME = "(?<=[/=#_])[ァ-ヺー一-鿿]++"  # /wiki/東京; hiragana would be the sentence going on
_LAST = r"(?<![.])"  # a full stop after it ends the sentence
_LITERAL = rf"""
      (?:[A-Za-z]:|\\|%[A-Z_]{{3,40}}%)\\
        (?:(?<=\\)[A-Z]\w{{0,20}}(?:[ ][\w()]{{1,20}}){{1,2}}\\|Program[ ]Files|{_NAME}|\\){{0,300}}{_LAST}
    | (?:~|\.\.?|\$\w{{1,40}})?/(?=[A-Za-z._])(?:{_NAME}|/){{1,300}}{_LAST}     # /usr/bin, ~/.config
    | (?=[A-Za-z.*_])[\w.*-]{{1,80}}+[/\\](?:[\w.*/\\-]{{0,200}}\.(?:{_EXTENSIONS})\b|(?![\w/\\%<{{"'(]|[^ -~]))
    | (?![A-Z][a-z]+\.js)(?:\*|\w[\w.-]{{0,80}})?\.(?:{_EXTENSIONS})\b(?!\.\w)     # but Node.js is a name
    | (?:-\w/)?--?[A-Za-z][\w-]{{0,60}}(?:/--?\w[\w-]{{0,60}})?(?:\[?=(?:{_NAME}|[/:|]|<\w{{1,40}}>){{1,80}}{_LAST}\]?)?
    | [A-Za-z_][\w.:]{{0,80}}+\(\) | [a-z][\w.-]{{1,40}}+\([1-9][a-z]{{0,2}}\)     # open(), sed(1)
    | (?=[\w-]{{0,40}}[_\d]|[\w-]{{1,40}}\.[\w-]{{2,40}}\.\w)
        [a-z][\w-]{{1,40}}+(?>(?:\.[a-z\d][\w-]{{0,40}}+){{1,8}})                  # libm.so.6
    | __\w{{1,40}}__\b
    | (?:(?:Ctrl|CTRL|Control|Alt|ALT|Shift|SHIFT|Cmd|Command|Meta|Win)[ ]?[+][ ]?){{1,4}}\w{{1,10}}
    | \w{{0,40}}+(?>(?:\\[_*\[\]<>`\#|]\w{{0,40}}+)+)                            # Markdown's escapes
    | :[a-z][a-z0-9_]{{1,30}}:(?![\w:])
    | (?<![^\s]):[a-z][a-z_]{{2,30}}\b                                          # :name
    | \d{{1,3}}(?:\.\d{{1,3}}){{3}}(?:[:/]\d{{1,5}})?(?!\.?\d)                  # 192.168.0.1:8080
    | (?:\+\d{{1,3}}-\d{{1,4}}|0\d{{1,4}}|\d{{3}})-\d{{2,4}}-\d{{3,4}}(?![\d-])    # a telephone number
    | \d{{4}}(?:-[01]\d-[0-3]\d|/[01]?\d/[0-3]?\d)(?![\d/-])
"""
PROTECTED = re.compile(
    rf"""(?=[^\sぁ-ヿ一-鿿])(?:
      \b(?:(?:https?|ftps?|sftp|file|ssh|git|wss?)://|www\.(?=\w)|mailto:)
        (?:[!\#-'*-;=?-~]|\([!\#-'*-;=?-~]{{0,200}}\)|{_JAPANESE_NAME})*
        (?:[A-Za-z0-9/=_\#}}-]|{_JAPANESE_NAME}|\([\w,.%-]{{1,200}}\))
    | <(?:[a-z]{{2,10}}://|[\w.+-]{{1,64}}@)[!-;=?-~]{{1,2000}}>
    | (?<![\w.+-])[\w.+-]{{1,64}}+@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+
    | `[^`'\n]{{0,80}}[\w>.)\]]'(?![\w`])(?![^`\s]{{0,40}}`)                   # `%s', as GNU quotes
    | ``[^\n]{{1,1000}}?``(?!`)
    | (?::(?:[a-z]{{1,10}}:)?[a-z][\w-]{{1,20}}:)?`[^`\n]{{1,1000}}`(?:__?(?!\w))?  # :func:`len`
    | <(?:{_CODE_ELEMENTS})(?:{_ATTRIBUTES})?>[^\n]{{0,1000}}?</(?:{_CODE_ELEMENTS})>
    | <%[=-]?[ ][^<>\n]{{1,200}}%> | \[\[\w{{1,40}}\]\]
    | {TAG}
    | &(?:yen|euro|pound);\d(?:[,.]?\d){{0,20}} | &lt;/?[\w-]{{1,40}}/?&gt; | {ENTITY}
    | "{_QUOTED}" | “{_QUOTED}” | ‘{_QUOTED}’ | «{_QUOTED}» | (?<!\w)'(?>(?:{PLACEHOLDER}[./:]?){{1,4}})'
    | (?:(?<![\d.])\d{{1,9}}%%|%%|(?:\b0x)?{PLACEHOLDER})(?>(?:[./:]?(?:%%|{PLACEHOLDER}))*)
    | (?<![\w./\\-])(?=[\w.*/\\~$%:-]{{0,81}}?(?:[./\\(+_:-]|[ ][+])|[$%])(?:{_LITERAL})
    | (?<![\w&])(?:@[A-Za-z_]\w{{1,40}}|\#[A-Za-z]\w{{1,40}})
    | (?<!\\)\\[A-Za-z]{{1,40}}
    | {EMOJI}
    | [\ue000-\uf8ff]
    )""",
    re.VERBOSE | re.ASCII,
)
_OTHER_QUOTES = re.compile(r"^[“‘'`]([%{$].*)[”’']$", re.MULTILINE)
_FINAL_STOPS = "。.?!？！"


def mask_token(number: int) -> str:
    """The private-use character that replaces a text's protected span with this index."""
    return chr(FIRST_MASK_TOKEN + number)


def is_mask_token(word: str) -> bool:
    return len(word) == 1 and "\ue000" <= word <= "\uf8ff"


def inside(pattern: re.Pattern[str], text: str) -> set[int]:
    """The offsets that lie strictly inside a match of the pattern, where the text must not be cut."""
    return {place for match in pattern.finditer(text) for place in range(match.start() + 1, match.end())}


def numbered(spans: Sequence[str]) -> list[str]:
    """Protected spans in a form that both sides of a pair share: `%s`, `“%d”` become `%1$s`, `"%2$d"`."""
    return _OTHER_QUOTES.sub(r'"\1"', all_numbered("\n".join(spans))).split("\n") if spans else []


def restore(text: str, spans: Sequence[str]) -> str:
    """Put each protected span back exactly once, numbering arguments if they have changed places."""
    if not spans:
        return text
    numbering = Numbering("\n".join(spans))
    left = {mask_token(n): span for n, span in enumerate(numbering.applied().split("\n"))}
    text = MASK_TOKEN.sub(lambda match: left.pop(match[0], ""), text)
    if left:
        words = text.rstrip(_FINAL_STOPS)
        text = " ".join([words, *left.values()]).lstrip() + text[len(words) :]
    return numbering.settled(text)
