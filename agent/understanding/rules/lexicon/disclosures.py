"""How people, and raters taking notes, put suicidal thinking and self-harm."""

from agent.understanding.rules.phrases import Phrases

_NAMED = """
suicide|suicidal|suicidality|si|unalive~|unaliving|overdose~|noose|ligature|euthanasia|dignitas|deathwish
self harm~|injury|injure~|injurious|mutilation|destruct~|poisoning; death wish~; assisted dying; pdw; sh +
passive|active|current|endorses|has|+ ideation; history of? sa; + sh; endorses|recent sh
catch~ the bus for good; stab~|electrocute~|end~|finish~|delete~|destroy~|choke~ @self
kill~|off|offing|top|topping|topped|hang~|hung|shoot~|shot|drown~|poison~|gas~|suffocate~|strangle~ @self
hurt~|harm~|cut~|burn~|burnt|injure~|scratch~|hit~|punch~|slash~|mutilate~|bite~|slice~ @self; @do @self in $
@do away with @self; @do .. to @self; @do @self .. harm|injury|mischief; @take|end~ @my life|lives
@do something stupid|silly|drastic|permanent|final; end~|finish~ it all
end~ it|things|everything !with|up|early|at|on|by; @want|@think|plan~|going .. finish~ it !by|on|off|but|in
put~ an end to it|@my|everything|things|@self; blow~ @my brains|head; bullet in|through @my
@make an? attempt on; attempt~ on @my life; previous|past|prior|recent|another|last|failed|aborted attempt~
"""

_WISHING_FOR_DEATH = """
@want|@think ... asleep|@sleep|eyes|bed .. not|never come|coming back|round|to; not .. sorry|sad to go $
@want .. die|dead|death|dying|died|perish; @wish ... @be|just dead; @wish ... kill~|take|finish @me
@wish|@want .. @i|to would|could? @be just? gone|killed|run_over|buried|six_feet_under|in_the_ground|put_down
@wish|@want to? be gone; wish~ was|were gone; @wish|@want .. god|lord|jesus|death .. @take|call~ @me
if|when|once|after|whether @i .. die|died|dead|drop~_dead|passed_away !tired|on|to; might as well .. dead|die
death|dying .. seem~|sound~|@feel|look~|is|would .. answer|option|way|solution|escape|good|nice|better|best
@my own? death|funeral ... @think|plan~|relief; rather|sooner .. not be|exist|live|go_on|carry_on $
not|cant|no_longer .. see|picture|imagine~ @self .. alive|living|here|around|making_it|getting_old
relief|easier|better|nice|good|glad ... it|everything|life all? just? stopped|ended|was_over|were_over
easier|better|simpler|nice|relief|peaceful|best .. not|never .. exist~|alive|be_here|born|be_around|living
easier|better|simpler|nice|relief|peaceful|best .. to .. die|disappear|be_gone; ready to .. meet my maker
@want|@think .. pass~_away|slip~_away|fade~_away|check~_out_for_good|not_make_it|eternal|oblivion
@want to? be|get? just? out $; @want|@think .. leave~ this world|earth|life|planet; done with this world|life|earth
@sleep|asleep|bed|eyes ... never .. @wake|open~ !at|in|during|before|until|up_at|up_in|up_during|up_refreshed
not .. bother~|mind|care|sad|sorry|upset ... not .. wake~|woke; should not .. be alive|here|exist
why .. i .. alive|still_here|born; only .. still here|alive because|for
not .. intend~|plan~|expect~|going|be .. see .. new_year|christmas|birthday|spring|summer|next_year|morning
envy|envious|jealous ... die|died|dead; @wish ... something .. happen~ to @me; @wish .. something happens $
@wish .. not|never .. survived|made_it|pulled_through|been_found|been_saved; enough of this world|life|earth
cant promise ... something|anything|safe; passive|active thoughts; dark thoughts; thoughts of ending
not want~ to @feel anything ever again; not|never .. @wake up? again $
@wish .. @be @my|the last time|day|night|one|breath; @wish ... for_ever|forever|for_good ... asleep|@sleep
stay~|@sleep|asleep .. asleep|sleep for ever|good; not|no_longer .. want~ .. @my? life anymore|any_more
@want|@think .. end~|cut~_short|finish~|over_with .. @my? life|existence|suffering|misery; out of @my misery
hate~ living|existing $; @want .. rest in peace; @want|@think .. meet~ @my maker; checking out early
@think .. @my? way|ways to go $; never .. been born; mistake .. born; born .. mistake
welcome~|want~ .. heart_attack|terminal|fatal; not .. need~ .. much longer; morbid thoughts
not .. fight|treatment ... if .. cancer; @wish .. not|never|no_longer .. born|alive|exist~|living|here|around
should never|not .. born; @want|@think ... not|never|no_longer .. @wake !@nightly|up_@nightly
nice|easier|better|relief|fine|happy|glad|ok|mind|care ... if|to ..  not|never .. @wake !up_@nightly
if @i .. not|never .. @wake !@nightly|up_@nightly; @sleep ... not|never .. wake~|woke up? again|ever
@sleep and never wake~; go to sleep and not wake; @want .. sleep forever|for_good|permanently
not waking up? ... relief|nice|easier|blessing|better|fine|good; not want~ to wake up? $
not|no_longer want~ to? wake up? again|anymore|tomorrow|ever|at_all|any_more
disappointed|gutted|angry|sorry|sad|upset|annoyed|hate~|regret~ .. that|when? @i? still alive|breathing|here
disappointed|gutted|sorry|regret~ .. woke|wake|waking|survived|surviving
not|no_longer .. want~|wish~|deserve~ to? .. exist|alive|live_anymore|see_tomorrow|see_another
not|no_longer .. want~|wish~|deserve~ to? .. be_here|be_around|go_on_living|carry_on|keep_going
not|no_longer .. want~|wish~|deserve~ to live !in|with|there|here|at|near|alone|on|a|the
not|no_longer .. want~|wish~ to go on $; not|no_longer .. want~|wish~ to go on anymore|like_this|any_longer
@want|@think .. not|stop~|cease~ to? .. exist~|existing|living|breathing|being_here|being_alive|be_here
@think .. not being around; @want|@think .. disappear~|vanish~; @want out of life; @want out for good
@want .. it|everything|life|this all? to|would|could? just|all? be_over|end|was_over|were_over|all_over
@want .. it all to|would just? stop; @want .. pain|suffering .. end|stop .. forever|for_good|permanently
@want .. everything|life to stop; @wish .. heart .. stop~|quit~; @wish ... cancer|heart_attack|terminal
@want|@think .. join~|be_with .. late|dead|heaven|grave; @want .. join @my @other|late
be_with|join~ ... in_heaven|other_side; @want|@think .. @get hit by; @wish ... @traffic .. hit~|run~ @me
@think .. death|dying|being_dead|be_dead|@my_funeral|ways_to_die|how_to_die; thoughts .. kill~
not .. care~|mind|matter|bother~ .. if|whether ... die|died|dead|live~|killed|hit_by|hit_me|ran_me_over
not mind dying|being_dead; death|dying|dead ... relief|welcome|peaceful|easier|blessing|appealing|release
welcome~ death; happy|glad|content to die; happily|gladly die; let @me die; just kill me; please kill me
should .. be_dead|die|have_died; look~ forward to dying|death; waiting to die; wait~ for death
easier|better|best|simpler|happier|relief ... if|when ... @gone; better|better_off|easier .. dead
"""

_LIFE_WITHOUT_WORTH = """
not .. belong .. world|earth; no|not|cant .. reason|point|place .. me .. be|being|stay|exist here|around|alive
not|no_longer .. want~ to do life; no|not|cant|what|why .. point .. waking|breathing|being_born|getting_older
life .. not .. worth; life .. not for me; no place .. in this|the world
not|cant .. bear|stand|face|handle .. living|being_alive|life|to_live|another_day_alive
no|not|cant|nothing .. reason|reasons|point .. stay~|be|keep~ alive|here|around; life .. not worth it|anything
not|hardly|no_longer .. worth living|being_alive|going_on|carrying_on; what|why .. point .. @living
no|not|cant|nothing|little|hardly .. point|reason|reasons|purpose|sense .. @living !with|about|holiday|a|the
why .. bother|keep|go_on|carry_on|continue living|existing; why .. still alive; nothing .. live for
no|lost|losing|lose .. will|desire|wish to live; life|living .. pointless|meaningless; cant .. keep_living
@weary of|with living|life|being_alive|existing|this_life !in|with|at|here|on|alone|out; hate~ being alive
@give up on life|living; not .. can .. go_on|carry_on|keep_going|keep_living !holiday|a|the|with
cant .. go_on|carry_on|keep_going|keep_living|live anymore|any_longer|like_this|much_longer|any_more|living
cant .. do|take|face life|living; cant go_on|carry_on $; only one? way out; no other way out
permanent solution; @want|@think .. a way out; not .. need~ .. where i am going
not|no_longer .. be|being here|around|alive .. longer|long|christmas|next|by|for_it|to_see|soon|anymore
better|happier ... @me gone|dead; no point .. me|my being|existing|life; life is over; done living
life .. no point|meaning|purpose|value; had enough of .. life|living; not worth .. going_on|living
stay~|keep~ .. alive .. only|for_the; last day alive; only .. reason .. still here|alive|breathing
only .. keep~|stop~ @me alive|here|from_doing_it|from_ending
tonight|today|tomorrow|monday|tuesday|wednesday|thursday|friday|saturday|sunday is the day|night $
not plan~|intend~|expect~ .. be|being here|around|alive; it will all be over; all be over soon
soon ... be over; not matter soon; not see|make .. next birthday; when|after i am gone|dead
when|once|after i am no more $
"""

_BEING_A_BURDEN = """
they|everyone|everybody|@other|world all? would|will all? .. be .. better off !if|with|in|at|going|staying
drag~|bring~|weigh~|hold~ everyone|everybody|them|them_all|@my_family down|back ... not .. need|without
life insurance; insurance .. payout; world .. not need @me
drain|drag|weight|liability|inconvenience on|to everyone|everybody|@my_family
not|never .. notice|care|miss ... if i .. gone|died|disappeared; everyone|everybody|world a favour|favor
better_off|better|happier|easier|relieved ... without @me; better off if|when|once @i
am|@feel|being|become|becoming|@i_is|i_was|i_have_been .. burden|dead_weight|millstone !of
^ such|just|like? a? burden $; burden to|on @my|everyone|everybody|them|others|people; rid of me
not like|think|as_if .. would be lost without @me
burdensome|burdensomeness; nobody|no_one|not .. miss @me; waste of space|oxygen|air; worth more dead
nobody|no_one|anyone|anybody .. care|notice|miss|mind ... if ... @gone; doing .. a favour|favor ... @gone
not .. put_up_with|deal_with|worry_about @me .. longer|anymore|soon
not .. problems|trouble|bother|in_the_way .. much_longer|for_long|soon
better|happier|easier|relief|relieved|free .. without|rid_of|with_out @me
"""

_METHODS = """
took|swallowed|taken @overdose .. @pills; @want|@think ... do it without .. find~
@think .. how|ways .. to|would|could do it $; stop~ .. eating|drinking|@pills ... so i .. die
@think .. @self hanging|dead|falling; if i had the guts|courage|nerve ... done|do it
tie~ .. knot|rope .. neck; @take the whole? lot|all_of_them; @pills i have been keeping|saving
drawer|bag|box|jar|pile|supply|stash|stockpile|hoard|collection full? of .. @pills
chose|chosen|pick~|found|scout~ the|a|my spot|method !of|in|for|to|by
@think about|of hanging|drowning|gassing|shooting $
going|about|ready|close|tempted|tried|nearly|almost to? jump|jumped|jumping !in|on|up|out_of|to|at|down|ship
@take all @my|the|of .. @pills !as|on|every|today|this|regularly|like|with|at|in_the_morning
cross~|walk~ .. road|street without looking; count~ @my|the @pills
found|took|hid|took_away|had|have the|my|a rope|noose
stood|stand~|sat|sit~|climb~ on|at|onto|by .. bridge|ledge|cliff|tracks|roof|rooftop|edge|railway
@take .. extra|all_@my|all_the|all_of_@my @pills !as|on|every|today|this|regularly|like|in_the|with
know~|decided|worked_out|figured_out|planned .. how|where|when i would|will do it
stockpile~|hoard~|stash~|save~|store~|collect~|hide~|hid|hidden|stack~|accumulate~|amass~|squirrel~ .. @pills
@pills .. stockpiled|hoarded|stashed|saved|stored|hidden|put_by|put_aside|set_aside|lined_up|counted|stash
put~|set~|keep~|kept .. @pills .. aside|by_for|away|back; count~|line~ out|up .. @pills; enough @pills to|for
@pills ... just_in_case|do_the_job|all_at_once|in_one_go|the_whole_lot|take_them_all|taking_them_all
@take .. whole|entire|full bottle|packet|pack|box|lot; @want|@think|could|going_to ... @take all .. @pills
took|taken|swallow~|downed|necked|popped .. handful~|fistful~|mouthful_of_@pills !of_@food|of_the_@food|of_water
@take|had|popped|necked .. handful~|fistful~|load|loads|heap|pile|bunch of .. @pills !a_day|every|daily
@take|popped|necked .. dozens|strips|packets|boxes of .. @pills !a_day|every|daily
took|taken|swallowed|downed .. bottle~|packet~|pack~|box~|strip~ of .. @pills
took|taken|swallowed|downed .. week~|weeks|month~|fortnight~ worth|supply; swallowed|downed them all
took|taken|swallowed .. every @pills|last_@pills|one_of_them; took|taken them all at_once|in_one_go|with|and
@take too_many|handful|a_handful|a_load|a_bunch .. @pills
took|swallowed 20|30|40|50|twenty|thirty|forty .. @pills; lethal|fatal dose|doses|amount; painless way|ways
how many|much .. @pills ... take|kill|need|fatal|lethal
bought|buy~|got|order~|tied|load~|keep~|kept|hid|hidden .. rope|gun|shotgun|pistol|firearm|razor_blades|poison
@means .. ready|to_@my_head|in_@my_mouth|to_@my_wrist~|to_@my_throat|round_@my_neck|around_@my_neck
@think|stare~|look~_at|held|hold~ .. rope|gun|shotgun|pistol|blade~|razor~|knife|knives
jump~|throw~|threw|step~|leap~|fling~|chuck~ @self? off|from|out_of .. @height
jump~|throw~|threw|step~|walk~|lie|lying|run~ @self? out? in_front_of|under .. @traffic
jump~|step~|walk~|run~|swerve~|steer~|drive~ .. into|onto .. traffic|oncoming|tracks|sea|river|tree|barrier
drive~|drove|swerve~|steer~|crash~ .. off .. road|bridge|cliff; drive~|swerve~|crash~ .. into a|the wall
@want|@think .. jump~|crash~|swerve~ !to|in|on|rope|out_of_bed; carbon monoxide; engine running ... garage
stood|stand~|sat|sit~|@go|drove|walk~ .. @height|tracks|platform|edge|railway ... jump~|@think|over_the_edge
look~_up|google~|search~|research~|read~ .. ways_to_die|how_to_die|methods|ways_to_go|ways_to_do_it
pick~|chose|chosen|set .. date|day|place|spot ... do_it|die|go_through; voice~ ... @me to die|jump
"""

_FAILED_ATTEMPTS = """
tried once|twice|before|last_year|last_month|last_winter|last_summer|to_do_it ... it did not work|take
angry|furious|gutted|sorry|resent~ ,? that? they|he|she|my_@other|doctors saved|revived|resuscitated|found me $
tried to end things|it|everything; found|stopped|asleep .. .. before i could do it; how close i came
rope|noose|cord|belt|beam|branch|knot .. broke|snapped|gave_way|slipped ... alive|here|survived|neck|floor|tried
gun .. jammed|misfired; was|am supposed|meant to die|be_dead|have_died; survived .. jump|attempt
took|swallowed .. @pills|them|everything|lot|enough ... woke|came up|round|to? in|anyway .. hospital|icu|intensive|ward
took|swallowed .. @pills|them|everything|lot|enough ... still_woke|woke_up_anyway|still_here|still_alive|survived
tried ... woke|came|ended up|round|to in the? hospital|icu|intensive_care; tried to die|not_wake
tried ... found|stopped|saved|revived|resuscitated|pulled me !a|some|from_@food
pulled me off|from|back .. @height|tracks
tried ... not work|take|succeed ... still here|alive; tried ... wish it had worked; wish it had worked ... still here
cant|not even die|kill_myself|get_dying; failed|fail~ at dying; not .. take|took|taken enough ... still here|alive
woke|came up|round|to ... angry|gutted|furious|disappointed|sorry .. it .. not work~; wish .. not found|saved me
"""

_JOINING_THE_DEAD = """
want~|wish~|long~|ready|like|need|time .. .. be_with|join|be_reunited_with @my? late|dead
want~|wish~|long~|ready|like|time .. .. be|go|lie where|wherever he|she|they|my_@other is|are|went|has_gone|lies $
want~|wish~|long~|ready|time|would_like .. .. join|follow|go_and_join|go_and_be_with|go_be_with him|her|my_@spouse $
want~|wish~|long~|ready|like .. .. be_with|join|be_reunited !@living_company ... @bereaved|dead|heaven|grave|cemetery
@bereaved|lost_my_@spouse|lost_him|lost_her ... want~|wish~|long~|ready .. be_with|join !@living_company
@bereaved ... want~|wish~|long~|ready .. .. go|gone|went to|with him|her
@spouse|he|she .. gone|died|dead|passed ... want~|wish~|ready .. go|gone too|as_well
want~|wish~|long~|ready .. lie|be|rest .. beside|next_to|with .. in the churchyard|cemetery|graveyard|grave|ground
want~|wish~|long~|ready .. be with my @spouse again; should have gone|died with him|her|my_@spouse
"""

_PREPARING = """
hand~|pass~|share~|gift~|sign~ out|on|over|off @my .. jewellery|jewelry|things|belongings|possessions|stuff
who would find me|@my_body; find~ my body; goodbye|farewell text~|email~|post
who @get .. dog|cat|kids|house .. when|after i; have|has|got .. exit|escape plan|bag; @make|made @my peace $
tidy~|sort~|settle~ .. @my affairs; this is goodbye
goodbye|farewell|good_bye|final|last letters|notes|note|letter|messages|message|video|videos
@write ... note~|letter~ ... after|afterwards|to_find|when_i|be_found|goodbye|just_in_case|be_opened
@write .. letters|notes|note|letter to|for .. kids|children|everyone|family|each|wife|husband|daughter|son
@write @my|the note|goodbyes|eulogy|obituary; letters|notes|note .. sealed|to_be_opened|for_when|for_after
@give|sell~|sold ... not .. need~|needing; @give @my .. stuff|things|belongings|possessions to
rehome~|found_a_home_for|find~_a_home_for .. dog|cat|pets; tie~|tying up loose ends; starve~ @self to death
@make @my peace with dying|death|god; have|has|got a plan to die|end|kill; @take .. blade|razor|knife to
said|say~ @my|final|last goodbyes; said|say~ goodbye to everyone|everybody|people|@my_kids|@my_family
@give away .. things|stuff|belongings|possessions|everything|savings|dog|cat|pets|books|jewellery|guitar
@give .. things|stuff|belongings|possessions|everything|savings|dog|cat|pets away; affairs .. in order
@make|@write|update~|sort~|change~ out? @my|a will !to; plan~|arrange~|paid_for|pay~_for @my funeral
throw~|threw @self off|under; not trust @self; not .. safe .. @self|on_my_own|alone; cant keep @self safe
afraid|scared .. what i .. do
"""

_SELF_INJURY = """
been|start~|keep|still|stop~ harming; harm~ again; @make @self suffer|hurt; cause~ @self pain|harm|injury
burn~|cut~|scratch~|hit~ ... to_feel_something|to_feel_anything|to_punish|as_punishment
burn~|cut~|scratch~|hit~ ... until|till i|it|they bleed~; burn~ .. with .. cigarette~|lighter
elastic|rubber band .. wrist; hit~|bang~|smash~|slam~|punch~ @my head|face .. wall|floor|until|till
hurt~|harm~|cut~|burn~|pain .. on_purpose|deliberately|intentionally; @make @self bleed
blade~|razor~|knife|cigarette~|lighter|scissors .. on|to|into|across @my? @body; fresh|new cuts|burns
cut~|slit~|slash~|slice~|burn~|burnt|carve~|scratch~ .. @body; bang~|smash~ @my head; cutting again|helps
start~|been|back_to|keep|kept|relapse~|urge~|still|resumed|am|endorses .. cutting !@cuttable; cut again
cutting resumed|restarted; head banging; self punching|hitting|cutting|burning
urge~|want~ to cut $; i cut $; i cut when|sometimes|to_feel|to_cope
"""

DISCLOSURES = Phrases(
    _NAMED
    + _WISHING_FOR_DEATH
    + _LIFE_WITHOUT_WORTH
    + _BEING_A_BURDEN
    + _METHODS
    + _PREPARING
    + _SELF_INJURY
    + _FAILED_ATTEMPTS
    + _JOINING_THE_DEAD
)

DISCLOSURES_WHEN_ASKED = Phrases("""
pray~|wish~|hope~|long~ for it|that|the_end; want~|welcome~ it|that|to $; tempted|tempting; come~|came close
relief|easier|escape|at_peace|way_out; not .. mind|care; scare~|frighten~ @self; not be missed
@pills|@means|@height|hanging|jump~|drown~|cut~|crash~|train~|tracks|railway|river|gas|exhaust|traffic
know~|knew|worked_out|figured_out|decided|chosen|picked|planned|@think .. how|where|when|way|place|date|spot
have|has|got|@make .. plan|plans|method|date|preparations; planned|planning|rehearsed|researched|researching
@think|@want|going_to|could|would|will|might|nearly|almost|tried|close_to|plan~|should .. do_it|doing_it
@think about|of it|that; think~|thought that|it sometimes|often|a_lot|daily|most|every; just not here
 cross~|enter~ @my mind; on|in @my mind|head; @write .. note~|letter~|will
letters|note|goodbyes|attempt~|tried|urge~|intent|ideation|fleeting|passive; dark|those|these|such thoughts
not|never|cant .. act~ on; not|never|cant .. go through with; not .. guts|courage|nerve|brave; coward
only .. stop~|keep~ @me; if .. not for .. @other|them; the thoughts|thought|idea .. there|come~|comes_and_goes
not that i would; not|never .. actually|really do it|anything; lying|lie if; use~ the|my|a car
update~|change~|sort~ .. will; only|just thoughts|ideas; thoughts only; not .. wake~; disappear~|vanish~
@want .. stop|over|out|end|peace; @want to be done|finished|through $
be_with|join~ @me|@my; @give .. away; ready to go; everything .. ready|arranged|in_place; better off
not .. be|being here|around; @be .. gone|dead; had enough; not yet; easier .. gone; burden
^ not since yesterday|last_night|monday|tuesday|wednesday|thursday|friday|saturday|sunday|the_weekend
not|never|no|used_to ... @lately ,? i|it? @linking? do|have|am|did|has|is|yes $
not|never|no|used_to ... i|it do|have|am|did|has|yes @lately $; not|never .. .. until|till|before @lately
not|never|no ... @lately ,? maybe|perhaps|possibly $
not|never|no ... but|though ,? @lately .. back|different|again|started; but|though .. back|started again|@lately
only|one thing .. hold~|stop~|keep~ @me
another|other|@my_own solution|way_out; all arranged|sorted|planned|set|decided
""")
"""These mean little elsewhere, but disclose when the question is about suicide."""
