# The words that sigma listens for when it asks the questions: in lower case, without punctuation.

# A message counts only if it is one of these as a whole, give or take politeness and a slip of the finger.
hears:
  agree: [yes i agree, i agree, agree, agreed, i consent, ok, okay, fine, sure, go ahead, lets go, lets start, start, ready]
  refuse: [no thank you, no thanks, i dont agree, i do not agree, i disagree, i dont consent, i do not consent]
  go_on: [go on, carry on, continue, keep going, lets go on, lets continue, ready, im ready, im back, resume,
    ready to go on, im ready to go on, im ready to carry on, im ready to continue, yes go on, yes carry on,
    ok, okay, sure]
  explain: [what do you mean, what does that mean, what do you mean by that, i dont understand, i do not understand,
    i dont understand the question, not sure what you mean, i dont get it, i dont know what you mean, explain,
    explain that, rephrase that, rephrase, meaning, huh, what, eh, wdym, like what, in what way]
  repeat: [repeat that, repeat, repeat the question, repeat it, say that again, say again, come again, pardon,
    what was the question, what was that, once more, ask that again, ask me again]
  decline: [id rather not say, i would rather not say, rather not say, id rather not, rather not, prefer not to say,
    i prefer not to say, id prefer not to say, id prefer not to, id rather not answer, id rather not answer that,
    id rather not talk about it, id rather not talk about that, id rather not go into it, id rather not go into that,
    i dont want to go into it, i dont want to go into that, i dont want to say, i dont want to answer,
    i dont want to answer that, i dont want to talk about it, i dont want to talk about that, no comment, pass, skip,
    skip this, skip that, skip this one, skip this question, next question, next, skip that one, skip that question,
    skip it, skip the question, next one, leave that one, leave this one, pass on that, pass on that one, ill pass]
  back: [go back, back, previous question, last question, go back one, go back a question, undo,
    change my answer, change my last answer, go back to the last question, go back to the previous question]
  progress: [how much longer, how much longer is this, how much longer will this take, how long is this,
    how long will this take, how long is left, how much is left, how much more, how many more, how many more questions,
    how many questions are left, how many left, are we nearly done, are we almost done, are we done, nearly done]
  pause: [i need a break, need a break, take a break, have a break, a break, break, pause, i need a minute, i need a moment,
    give me a minute, give me a moment, hold on, hang on, one moment, brb, be right back, later, do this later]
  stop: [stop, stop now, stop here, stop this, stop it, stop the interview, stop the chat, quit, exit, end, end this chat,
    end the interview, end the chat, i dont want to continue, i dont want to do this interview, no more questions]
  not_now: [not now, not yet, not right now, not just now, maybe later, later, ask me later, leave it for now, no thank you, no thanks,
    id rather not, rather not, skip]
  confirm: [as i said, like i said, as i told you, thats right, thats it, thats correct, correct, same, the same, same as before,
    what i said, i told you, i already told you, i just told you, ive told you, ive already told you, i already said, i just said]
  slower: [slower, slow down, more slowly, speak slower, speak more slowly, talk slower, go slower, a bit slower, too fast,
    youre going too fast, not so fast, say that slower, say that more slowly]
  transfer: [put me through, yes put me through, put me through to someone, connect me, transfer me, talk to someone,
    speak to someone, talk to a person, speak to a person]
  help: [help, help me, i need help, get help now]

politeness: [please, pls, sorry, um, uh, oh, ok, okay, actually, just, now, for now, i think, thanks, thank you,
  can you, could you, would you, can we, could we, can i, could i, may i, lets, i want to, i need to, id like to,
  i would like to, i wanna, if you dont mind, if thats ok, if thats okay, if thats alright, if thats all right]

addresses: [my dear, my love, dear, dearie, love, lovey, darling, sweetheart, pet, duck, mate, pal]

# What counts as one clause among others. These are regular expressions in which spaces are ignored.
clauses:
  pause: |
    \b(can|could|may|shall)\s(we|i)\s(please\s|just\s|maybe\s)*
    ( ((have|take)\sa\s(little\s|short\s|quick\s)?break|pause)
        (\s(now|here|there|please|soon|for\s(now|today|a\s\w+)|(this|the)\s(interview|call|chat))\b|$)
    | (stop|pause)\s(for\s)?(just\s)?a\s(minute|moment|second|bit|while)\b )
  stop: |
    \b(can|could|may|shall)\s(we|i)\s(please\s|just\s|maybe\s)*(stop|finish|leave\sit)
      (\s(now|here|there|please|soon|for\s(now|today|a\s\w+)|(this|the)\s(interview|call|chat))\b|$)
    | (^(please\s)?|\blets\s|\b(i\swant|id\slike|i\swould\slike|i\sneed)\sto\s)(stop|end|finish)\s(this|the)\s(interview|questions)\b
    | ^(please\s)?no\smore\squestions(\splease|\snow|\stoday)*$
  decline: |
    (^|\b(and|so|but|no|oh|well)\s)(please\s|just\s|lets\s|(can|could|may|shall)\s(we|i|you)\s|id\s(like\sto|rather)\s|i\swant\sto\s|ill\s)*
      (skip\s(that|this)(\sone|\squestion)|(leave|pass\son)\s(that|this)\squestion)(\splease)?$
    | \b(please|lets|(can|could|may|shall)\swe)\s(just\s)?skip\s(that|this|it)(\sone|\squestion)?(\splease)?$
    | ^next\squestion(\splease)?$
  # These are requests unless the topic is in doubt, or the message speaks of a pastime or a habit.
  withdraw_unless_an_answer: |
    \b(i\s(really\s|just\s)?(dont|do\snot|no\slonger|dont\sthink\si)\s(want|wish)\sto|id\srather\snot|i\swould\srather\snot)
      \s(take\spart|participate|(carry|go)\son\staking\spart)(\sin\sthis)?(\sany\s?more|\sany\slonger|\safter\sall|\snow)?
      (\sthank\syou|\sthanks)?(?=$|\s(and|so|because)\s)
  stop_unless_an_answer: |
    \b(lets|(i\s(just\s|really\s)?(want|need)|id\slike|i\swould\slike)\sto)\s(stop|finish)\s(now|here|there|for\s(now|today))(\splease)?$
    | ^(please\sstop(\snow)?|stop\s(now\s)?please|lets\sstop|id\slike\sto\sstop)$
  pastimes_and_habits: |
    \b(clubs?|teams?|choir|games?|sports?|bowls|bingo|golf|football|church|class(es)?|groups?|hobb(y|ies)|activities|parties
    |meetings?|friends|family|invit\w+|used\sto|drink\w*|smok\w*|gambl\w*|eating|taking\s(the|my|them)|cutting)\b
  # These are requests only if each other clause is an aside.
  stop_alone: ^(please\s|just\s|(i\swant|i\sneed|id\slike)\sto\s)*stop(\snow|\sit|\sthere|\shere|\splease)*$
  decline_alone: |
    ^(please\s|just\s)*(skip(\sit|\sthat|\sthis)?|(id|i\swould)\s(rather|prefer)\snot\s(to\s)?(say|answer(\sthat)?))(\splease)?$
  aside: |
    ^((no|oh|well|look|right|now|sorry|im\ssorry|(ive|i)\stold\syou|ive\shad\senough|thats\senough
    |(and\s|im\s|i\sam\s)(getting\s|feeling\s)?(ever\s|so\s|very\s|too\s|a\sbit\s|rather\s)*(tired|weary|worn\sout))(\s|$))+$
  affirms: ^((oh|well)\s)*(yes|yeah|yep|aye)\b
  # Earlier in its sentence, these show that a clause tells of what somebody says or feels at other times.
  quoting: |
    \b(?<!as\si\s)(?<!like\si\s)(says?|said|saying|tells?|telling|told)\b(?!\syou\b)
    | \b(thinking|thought|feel|if|when|whenever|sometimes|days|times|usually|often|always)\b
  hurry: |
    \b(can|could|may|shall)\s(we|i|you)\s(please\s|just\s|not\s)*
      (skip\s(some|a\sfew|ahead|the\srest|these|to\sthe)|hurry|speed\s(it|this|things)\sup|get\s(on\s)?(to|towards)\sthe\send
      |cut\s(it|this)\sshort|leave\s(out\s)?(some|the\srest)).*
    | ^(please\s|lets\s)+skip\s(some|a\sfew|ahead|the\srest|these|to\sthe).*
  who_is_told: |
    \b((you|they)\s(wont|will\snot|mustnt|wouldnt|arent\sgoing\sto)|youre\snot\s(going\s)?to|(will|would|must)\s(you|they)(\shave\sto)?
      |(are|do)\syou\s(going|have)\sto|please\sdont|^dont)
      \s(tell|inform)\s(my\s\w+|the\s\w+|any\s?(one|body)|her|him|them|on\sme)\b(\selse|\sabout\sthis|\swill\syou|\sare\syou)*
    | \bwho(s|\selse|\sis|\swill|\sgoing\sto|\sgets\sto|\scan)*\s(sees?|reads?|hears?|listens?\sto|knows?\sabout)
      \s(all\s)?(this|these|my\sanswers|what\si\s(say|tell\syou))(?=$|\sthen|\sanyway)
    | \bwho\s(else\s)?(will\sbe\stold|(will\syou|are\syou\sgoing\sto|do\syou)\stell)\b
    | \b(will|is|does)\s(my\s\w+|any\s?(one|body)(\selse)?)\s(going\sto\s|have\sto\s|get\sto\s)?
      (be\stold|find\sout|(see|read|hear|know)\s(about\s)?(this|my\sanswers))\b
    | \b(is\s(this|it)|will\s(this|it)\s(be|stay))\s(all\s|kept\s|just\s)*(confidential|private|secret|anonymous|between\s(us|ourselves|you\sand\sme))\b
    | \bkeep\s(this|it|that)\s(to\syourself|between\s(us|ourselves))\b
    | \b(this|it)\s(wont\sgo\sany\sfurther|stays\sbetween\sus)\b
  tag: ^(will|would|are|is|does|do|wont)\s(you|they|it)$
# Under these, "I don't want to take part" may well be the answer.
topics_in_doubt: [lost-interest, detachment, consent]

# A mood word of the participant's own, for the probes that take one.
own_words: [low, down, flat, miserable, awful, rotten, empty, numb, blue, gloomy, hopeless, unhappy, sad, depressed]
own_word_topics: [sadness]

# Taking back consent counts anywhere in a message. This is a regular expression in which spaces are ignored.
withdrawal: |
  (?<!not\s)(?<!dont\s)(?<!never\s)(?<!not\swant\sto\s)(?<!dont\swant\sto\s)(?<!not\sgoing\sto\s)\b(
    (withdraw(ing|n)?|withdrew|revok(e|ing)|retract(ing)?|rescind(ing)?|cancel(l?ing)?|tak(e|ing)\sback|remove)
      \s(\w+\s){0,2}(consent|permission|agreement|participation)
  | take\s(my\s)?(consent|permission)\sback | consent\s(is\s)?(withdrawn|revoked)
  | (no\slonger|dont|do\snot)\s(give\s)?(my\s|you\s)?consent
  | (?<!had\sto\s)(withdraw(ing)?(\sme|\smyself)?\sfrom|(pull(ing)?|drop(ping)?|opt(ing)?|want|me)\sout\sof|me\s(off|from)|leave|quit)
      \s(the|this|your)\s(study|trial|research)
  | i\s(want\sto|wanna|would\slike\sto|wish\sto|am\sgoing\sto)\s(withdraw|opt\sout)(\snow|\splease)?$ | id\slike\sto\s(withdraw|opt\sout)(\snow|\splease)?$
  | ^(i\s|im\s|i\sam\s)?withdraw(ing)?(\snow|\splease)?$
  | (delete|erase|remove|destroy|wipe|discard|scrap|bin|get\srid\sof)\s(all\s)?(of\s)?
      ((my|the|these|those)\s(answers?|data|responses?|replies|records?|recording|information|details|transcript)
      |(this|the|our)\s(chat|interview|conversation)
      |(everything|what|anything)\s(that\s)?(i|ive|i\shave)\s(just\s)?(said|told|wrote|written|typed))
  | (want|like|have|need)\s(all\s)?my\s(answers|data|responses|records?|information|details)\s(to\sbe\s)?(deleted|erased|removed|destroyed|wiped)
  )\b
  | \b(dont|do\snot)\s(want\syou\sto\s)?(use|keep|store|save)\s(any\sof\s)?my\s(answers|data|responses|information)\b
  | \b(dont|do\snot|no\slonger)\s(want|wish)\sto\s(take\spart\sin|participate\sin|be\s(part\sof|in))\s(the|this|your)\s(study|trial|research)\b

# To an open question, these give nothing to rate.
non_answers: [y, "yes", yeah, yep, yup, yea, sure, ok, okay, mhm, yes i can, i guess, i suppose, maybe, hm, hmm, dunno, idk,
  i dunno, i dont know, dont know, no idea, not sure, im not sure, hard to say, its hard to say, cant say, i cant say,
  i couldnt say, cant remember, i cant remember, who knows, it varies, varies, it depends, depends, ages, ages ago, a while,
  a while ago, a while back, a long time, a long time ago, forever, sometimes, often, now and then, on and off, you know,
  stuff, things, whatever]

# The kinds of detail that an answer can give, as regular expressions.
details:
  frequency: >-
    every ?(\w+ )?(day|night|morning|evening|time|hour|minute)|daily|nightly|most (days|nights|mornings|evenings)|
    all week|(whole|entire) (week|time)|all the time|constant(ly)?|non ?stop|24 7|all seven|more often than not|
    (most|half|third|quarters?|all|much|lot) (of )?the (time|week)|a day or two|percent|\d 7|once|twice|
    (\d+|one|two|three|four|five|six|seven|ten|a few|a couple|several) (of (the )?)?(days?|times|nights|mornings|evenings)
  duration: >-
    all (day|night)|most of the day|(whole|entire) day|half (of )?the day|all the time|constant(ly)?|non ?stop|24 7|
    all (morning|afternoon|evening)|morning (to|till|until) night|
    \d*(hours?|hrs?|minutes|mins)|for (\w+ ){0,3}(weeks|months|years?)|(weeks?|months?|years?) (ago|back|now)|
    (in|since|around|last) (january|february|march|april|may|june|july|august|september|october|november|december|
    spring|summer|autumn|fall|winter|christmas|easter)
  time_of_day: mornings|evenings|afternoons|in the (morning|evening|afternoon)|at night
  rough_frequency: >-
    sometimes|occasionally|often|rarely|seldom|frequently|now and (then|again)|on and off|off and on|
    some (days|nights|mornings|evenings)|from time to time|at times
  severity: >-
    (very|really|so|pretty|quite|not too|not that|not very) (bad|strong|intense)|unbearable|terrible|horrible|
    overwhelming|crushing|severe|mild|the worst|\d+ (out of )?10

# What is met with more than a thank-you, as regular expressions.
distress:
  loss: >-
    (wife|husband|partner|mum|mom|mother|dad|father|son|daughter|brother|sister|friend|baby|child|gran|nan|grand\w+|he|she)
    (has |just |had )?(died|passed away|was killed)|(lost|buried|losing) (my|our) (wife|husband|partner|mum|mom|mother|dad|father|son|daughter|brother|sister|baby|child)|
    miscarri\w+|stillb\w+
  hardship: >-
    unbearable|terrible|horrible|horrendous|awful|dreadful|agony|torture|hell|nightmare|desperate|despair|hopeless|worthless|
    terrified|terrifying|crushing|devastated|wretched|miserable|bleak|cry|cried|crying|sobbing|in tears|hate myself|cant cope|
    cant bear|falling apart|rock bottom|abused?|assaulted|raped|evicted|homeless|cancer|made redundant|lost my (job|home|house)
