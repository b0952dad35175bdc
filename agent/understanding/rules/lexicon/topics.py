"""Which vocabulary belongs to each topic that a dialogue can name."""

from agent.understanding.rules.lexicon import body, mind
from agent.understanding.rules.lexicon.topic import Topic

GENERAL = Topic(
    trouble="""
    bad|badly|awful|terrible|terribly|horrible|horrendous|dreadful|rubbish|crap|crappy|shit|lousy|poor|poorly
    worse|worst|severe|rough|grim|nightmare|hell|unbearable|brutal|dire|abysmal|atrocious|impaired|marked
    trouble|problems|difficulty|difficult|hard|tough|struggle~|impossible|symptoms|mess|suffer~|battle
    never stops|ends|lets_up|goes_away|leaves|lifts; not stop|let_up|go_away $; cant shake|cope|stop|help_it
    cant be|get any? worse; never been|felt worse; through the roof; off the charts|scale; killing me
    could be better; eaten up; hit~ @me; @get nothing; not @self; all over the place; out the window
    relentless|dreadfully|awfully|rotten|horrid|shocking|horrific|diabolical|woeful|torture|agony|wretched
    """,
    well="""
    fine|ok|good|great|normal|normally|wnl|nad|unremarkable|intact|excellent|brilliant|fantastic|grand|decent
    perfect|perfectly|lovely|unchanged|easy|easily|baseline; very|pretty|really|quite|doing|@sleep|@eat well
    as usual|ever|always; same as before|usual|always|ever; the usual|same $; no change|changes|different
    cant complain|grumble; never been|felt? better; cant be better; nothing .. wrong|to_report|unusual
    nothing has? changed; @my usual|normal|old self; right as rain; no bother|worries|sweat; going|went well
    no dramas|drama|worries_there; all good; sweet as; tickety boo; right enough
    champion|peachy|dandy|smashing
    nothing out of the ordinary; within normal limits
    """,
)

_TOPICS = {
    "sadness": mind.SADNESS,
    "looking-sad": mind.LOOKING_SAD,
    "mood-lifting": mind.RELIEF,
    "calming": mind.RELIEF,
    "laughing": mind.LAUGHING,
    "hopelessness": mind.HOPE,
    "hope": mind.HOPE,
    "tension": mind.TENSION,
    "poor-concentration": mind.CONCENTRATION,
    "reading": mind.CONCENTRATION,
    "lost-interest": mind.INTEREST,
    "numbness": mind.FEELING,
    "feeling": mind.FEELING,
    "detachment": mind.CLOSENESS,
    "self-blame": mind.SELF_BLAME,
    "guilt": mind.SELF_BLAME,
    "life-not-worth-living": mind.WISH_TO_LIVE,
    "death-wish": mind.WISH_TO_LIVE,
    "suicide": mind.WISH_TO_LIVE,
    "suicide-plan": mind.PLANNING,
    "suicide-preparation": mind.PLANNING,
    "telling": mind.TELLING,
    "poor-sleep": body.SLEEP,
    "falling-asleep": body.FALLING_ASLEEP,
    "staying-asleep": body.STAYING_ASLEEP,
    "waking": body.STAYING_ASLEEP,
    "poor-appetite": body.APPETITE,
    "forcing-food": body.APPETITE,
    "urged-to-eat": body.URGED_TO_EAT,
    "food-taste": body.TASTE,
    "low-drive": body.DRIVE,
    "pushing": body.DRIVE,
    "slowness": body.PACE,
    "working": body.WORK,
}
TOPIC_NAMES = tuple(_TOPICS)
_UNKNOWN = Topic()


def topic_named(name: str | None) -> Topic:
    return _TOPICS.get(name or "", _UNKNOWN)
