"""Model-written sentences and their right analysis by the built-in English parser."""

import pytest

from ebmt.analysis.english.parser import parse

PLACEHOLDER = "\ue000"
KNOWN_ERROR = pytest.mark.xfail(reason="the shipped weights get this wrong", strict=True)

# Each arc is word:relation:head. A word that occurs twice may be either one. X is a placeholder.
STATEMENTS = [
    ("She gave her brother a book.", "She:nsubj:gave her:poss:brother brother:dative:gave book:dobj:gave"),
    ("The bus stops here.", "bus:nsubj:stops here:advmod:stops .:punct:stops"),
    ("He made me happy.", "me:nsubj:happy happy:ccomp:made"),
    ("They call him Bob.", "him:dobj:call Bob:oprd:call"),
    ("I want you to stay.", "you:nsubj:stay to:aux:stay stay:ccomp:want"),
    ("She told me to wait.", "me:dobj:told wait:xcomp:told"),
    ("I saw him crossing the street.", "him:nsubj:crossing crossing:ccomp:saw"),
    ("It was written by my aunt.", "It:nsubjpass:written was:auxpass:written by:agent:written"),
    ("There is a cat in the box.", "There:expl:is cat:attr:is"),
    ("You had better not go.", "had:aux:go not:neg:go You:nsubj:go"),
    ("My brother's wife works at a bank.", "brother:poss:wife 's:case:brother wife:nsubj:works"),
    ("I found the key to the door.", "to:prep:key"),
    ("I took the dog to the park.", "to:prep:took"),
    ("I met him three days ago.", "three:nummod:days days:npadvmod:ago ago:advmod:met"),
    ("We play tennis every Sunday.", "tennis:dobj:play Sunday:npadvmod:play"),
    ("He was born on May 5, 1990.", "May:pobj:on 5:nummod:May 1990:nummod:May"),
    ("More than ten people came.", "than:quantmod:ten ten:nummod:people people:nsubj:came"),
    ("He stayed because of the rain.", "because:prep:stayed of:pcomp:because rain:pobj:because"),
    ("It stands in Uji, Kyoto Prefecture.", "Prefecture:appos:Uji"),
    ("Minamoto no Yoritomo died.", "Minamoto:compound:no Yoritomo:nsubj:died"),
]
QUESTIONS = [
    ("Do you play the piano?", "Do:aux:play you:nsubj:play piano:dobj:play"),
    ("Isn't this your bag?", "n't:neg:Is this:nsubj:Is bag:attr:Is"),
    ("Does your dog bite?", "Does:aux:bite dog:nsubj:bite"),
    ("Has the train left yet?", "Has:aux:left train:nsubj:left"),
    ("Are there any questions?", "there:expl:Are questions:attr:Are"),
    ("What is your name?", "What:attr:is name:nsubj:is"),
    ("Who broke the window?", "Who:nsubj:broke"),
    ("What do you want to eat?", "What:dobj:eat eat:xcomp:want"),
    ("Who are you waiting for?", "Who:pobj:for for:prep:waiting"),
    pytest.param("Who do you think came?", "Who:nsubj:came came:ccomp:think", marks=KNOWN_ERROR),
    ("How old is your son?", "How:advmod:old old:acomp:is son:nsubj:is"),
    ("How many books do you have?", "many:amod:books books:dobj:have"),
    ("You like fish, don't you?", "like:ccomp:do n't:neg:do you:nsubj:do"),
]
COMMANDS = [
    ("Don't touch that.", "Do:aux:touch n't:neg:touch that:dobj:touch"),
    ("Please open the window.", "Please:intj:open window:dobj:open"),
    ("Let's go home.", "'s:nsubj:go go:ccomp:Let"),
    ("Tom, come here.", "Tom:npadvmod:come"),
    ("Turn off the light and go to bed.", "off:prt:Turn light:dobj:Turn go:conj:Turn bed:pobj:to"),
    ("Keep the door open.", "door:dobj:Keep open:oprd:Keep"),
]
CLAUSES = [
    ("The man who lives here is a doctor.", "man:nsubj:is who:nsubj:lives lives:relcl:man"),
    ("The book you wrote was boring.", "book:nsubj:was wrote:relcl:book boring:acomp:was"),
    ("That is the house in which he was born.", "which:pobj:in in:prep:born born:relcl:house"),
    ("I know a boy whose father is a pilot.", "whose:poss:father is:relcl:boy"),
    ("I think that he is right.", "that:mark:is is:ccomp:think"),
    ("I think the shop closes at six.", "shop:nsubj:closes closes:ccomp:think"),
    ("She told me she was tired.", "me:dobj:told was:ccomp:told"),
    ("I don't know what to do.", "what:dobj:do do:xcomp:know"),
    ("What he said surprised me.", "What:dobj:said said:csubj:surprised"),
    ("If it rains, we will stay.", "If:mark:rains rains:advcl:stay"),
    ("Had I known, I would have come.", "Had:aux:known known:advcl:come"),
    ("It is hard for me to get up.", "hard:acomp:is for:mark:get me:nsubj:get"),
    ("Reading books is fun.", "Reading:csubj:is books:dobj:Reading"),
    ("He left without saying a word.", "saying:pcomp:without word:dobj:saying"),
    ("I bought apples, pears and plums.", "pears:conj:apples and:cc:pears plums:conj:pears"),
    ("He sang and she danced.", "and:cc:sang danced:conj:sang"),
    ("Both Tom and Mary are students.", "Both:preconj:Tom Mary:conj:Tom Tom:nsubj:are"),
    ("She is taller than her mother.", "than:prep:taller mother:pobj:than"),
    ("He runs as fast as I do.", "as:advmod:fast as:mark:do do:advcl:fast"),
    ("He was so tired that he fell.", "so:advmod:tired fell:ccomp:tired"),
    ('"I am tired," he said.', "am:ccomp:said he:nsubj:said"),
    ('"Why?" asked Tom.', "Tom:nsubj:asked asked:ROOT:asked"),
]
FRAGMENTS = [
    ('could not open file "X": X', "open:ROOT:open not:neg:open file:dobj:open X:appos:file X:dep:open"),
    ("invalid value for parameter X", "value:ROOT:value for:prep:value parameter:pobj:for X:appos:parameter"),
    ('table "X" does not exist', "table:nsubj:exist X:appos:table"),
    ("permission denied for table X", "permission:nsubjpass:denied denied:ROOT:denied"),
    ('time zone "X" not recognized', "zone:nsubjpass:recognized not:neg:recognized"),
    ("X: could not fsync file X", "fsync:ROOT:fsync file:dobj:fsync"),
    ("Sets the maximum number of connections.", "Sets:ROOT:Sets number:dobj:Sets"),
    ("Save changes", "changes:dobj:Save"),
    ("an 80% increase in sales", "80:nummod:% increase:ROOT:increase in:prep:increase"),
    ("a book written in English", "book:ROOT:book written:acl:book"),
]
NOUN_OR_VERB = [
    ("Print and file the report.", "Print:ROOT:Print file:conj:Print report:dobj:file"),
    ("The upgrade cost 8k euros.", "upgrade:nsubj:cost euros:dobj:cost"),
    ("Ticket #5521 has been closed.", "Ticket:nsubjpass:closed #5521:appos:Ticket"),
    ("Turn right at the bank.", "right:advmod:Turn at:prep:Turn"),
    ("Enter your name and press Next.", "press:conj:Enter Next:dobj:press"),
    ("Do you want to export the table?", "export:xcomp:want table:dobj:export"),
    ("Returns the number of open files.", "Returns:ROOT:Returns number:dobj:Returns"),
    ("The job backs up the logs.", "job:nsubj:backs up:prt:backs logs:dobj:backs"),
    ("How much does this lamp cost?", "does:aux:cost lamp:nsubj:cost"),
]
LISTS = [
    (
        "Low wages, a lack of housing and the long winter slowed the growth of the town.",
        "wages:nsubj:slowed lack:conj:wages growth:dobj:slowed",
    ),
    (
        "The kit includes a charger, two cables, a strap and a soft bag.",
        "cables:conj:charger strap:conj:cables bag:conj:strap",
    ),
    (
        "The script reads the file, counts the words and prints the total.",
        "counts:conj:reads prints:conj:counts total:dobj:prints",
    ),
    ("Members can view, copy and share documents.", "copy:conj:view share:conj:copy documents:dobj:share"),
    ("The tent is light, strong and easy to carry.", "strong:conj:light easy:conj:strong carry:xcomp:easy"),
    ("Bring either a passport or a licence.", "either:preconj:passport licence:conj:passport"),
    ("Neither the owner nor the tenant signed it.", "Neither:preconj:owner tenant:conj:owner"),
    ("It saves not only time but also money.", "not:preconj:time money:conj:time"),
    ("Use a cloth, not a brush.", "not:neg:brush brush:appos:cloth"),
]
LONG_CLAUSES = [
    ("Ms. Ito, the owner of the shop, called us.", "Ito:nsubj:called owner:appos:Ito"),
    ("Orders placed after noon are shipped the next day.", "placed:acl:Orders Orders:nsubjpass:shipped"),
    ("The parts we ordered in May have not arrived.", "ordered:relcl:parts parts:nsubj:arrived"),
    ("Not all shops are open.", "Not:neg:are"),
    ("Closing the lid stops the motor.", "Closing:csubj:stops motor:dobj:stops"),
    ("The store no longer accepts checks.", "no:neg:longer longer:advmod:accepts checks:dobj:accepts"),
    ("We moved the data from the old server to the new one.", "from:prep:moved to:prep:moved"),
    ("The coach made the players clean the room.", "players:nsubj:clean clean:ccomp:made"),
    ("To reset the clock, hold the button for five seconds.", "reset:advcl:hold for:prep:hold"),
    ("If the key is missing, return the default value.", "return:ROOT:return value:dobj:return"),
]
LABELS = [
    ("Show totals", "totals:dobj:Show"),
    ("Clear history", "history:dobj:Clear"),
    ("Set reminder", "reminder:dobj:Set"),
    ("Export Contacts", "Contacts:dobj:Export"),
    ("Log out", "out:prt:Log"),
    ("Upload failed", "Upload:nsubj:failed"),
]

WORDS = [
    ("I can't go.", "ca", "MD", "can"),
    ("I can't go.", "n't", "RB", "not"),
    ("I won't go.", "wo", "MD", "will"),
    ("I'll go.", "I", "PRP", "I"),
    ("Let's go.", "'s", "PRP", "us"),
    ("He's lost his key.", "'s", "VBZ", "have"),
    ("It's made of wood.", "'s", "VBZ", "be"),
    ("Tom's dog barks.", "'s", "POS", "'s"),
    ("Tom's dog barks.", "Tom", "NNP", "Tom"),
    ("He'd gone.", "'d", "VBD", "have"),
    ("He'd go.", "'d", "MD", "would"),
    ("I know that he swam.", "swam", "VBD", "swim"),
    ("I saw her.", "her", "PRP", "her"),
    ("I saw her dog.", "her", "PRP$", "her"),
    ("I saw her dog.", "saw", "VBD", "see"),
    ("Dogs like water.", "like", "VBP", "like"),
    ("Dogs like water.", "Dogs", "NNS", "dog"),
    ("He looks like me.", "like", "IN", "like"),
    ("I go to work.", "work", "NN", "work"),
    ("I want to work.", "work", "VB", "work"),
    ("That is the dog that barks.", "That", "DT", "that"),
    ("That is the dog that barks.", "that", "WDT", "that"),
    ("I am tired.", "tired", "JJ", "tired"),
    ("The leaves fell.", "leaves", "NNS", "leaf"),
    ("He leaves today.", "leaves", "VBZ", "leave"),
    ("Mine is bigger.", "bigger", "JJR", "big"),
    ("It is a better plan.", "better", "JJR", "good"),
    ("He is forty-nine.", "forty-nine", "CD", "forty-nine"),
    ("PLEASE CLOSE THE DOOR", "CLOSE", "VB", "close"),
    ("dropping the tablespaces", "tablespaces", "NNS", "tablespace"),
    (f"open {PLACEHOLDER}", PLACEHOLDER, "NNP", PLACEHOLDER),
]


@pytest.mark.parametrize(
    ("text", "expected"),
    STATEMENTS + QUESTIONS + COMMANDS + CLAUSES + FRAGMENTS + NOUN_OR_VERB + LISTS + LONG_CLAUSES + LABELS,
)
def test_arcs(text, expected):
    tokens = parse(text.replace("X", PLACEHOLDER))
    arcs = {f"{token.text}:{token.relation}:{tokens[token.head].text}" for token in tokens}
    assert set(expected.replace("X", PLACEHOLDER).split()) <= arcs


@pytest.mark.parametrize(("text", "word", "tag", "lemma"), WORDS)
def test_tag_and_lemma(text, word, tag, lemma):
    token = next(token for token in parse(text) if token.text == word)
    assert (token.tag, token.lemma) == (tag, lemma)
