# The structure of the SIGH-D (the 32-item version of the EMBARC study), in practice wording of our own.
# This is NOT the validated text: install that from your own copy with `sigma wording import FILE`.
#
# Items are in interview order, and (Hn) is the Hamilton number. A follow-up that presupposes the symptom
# sits under the symptom's condition even where the page prints none; the rater can still reach it.

id: sigh-d
title: SIGH-D
citation: >-
  Williams JBW. A structured interview guide for the Hamilton Depression Rating Scale. Arch Gen
  Psychiatry 1988; 45: 742–747. Hamilton M. A rating scale for depression. J Neurol Neurosurg
  Psychiatry 1960; 23: 56–61.
copyright: The guide is by Janet B.W. Williams. Check the terms of your own copy before passing it on.

placeholders:
  weekday: {fill: weekday, printed: (DAY OF WEEK)}
  own_word: {fill: own-word, default: depressed, printed: (OWN EQUIVALENT FOR DEPRESSED MOOD)}
  word_for_hopeless: {default: discouraged, printed: (OWN EQUIVALENT FOR PESSIMISTIC/DISCOURAGED/HOPELESS)}
  months_or_years: {default: in months or years, printed: (MONTHS/YEARS)}
  those_things: {default: those things, printed: (THOSE THINGS)}
  depression: {default: depression, printed: (DEPRESSION)}
  this_depression: {default: this depression, printed: (THIS DEPRESSION)}
  the_symptom: {default: that symptom, printed: (THE SX)}
  time_of_day: {default: worst part of the day, printed: (MORNING OR EVENING OR AFTERNOON)}
  rituals_or_thoughts:
    default: repeated acts or thoughts
    printed: (REPETITIVE BEHAVIORS OR DISTURBING THOUGHTS)

conditions:
  losing_hope: discouraged is yes or will_recover is no or reassured is no
  feeling_lesser: not_as_good is yes or others_better is yes
  uneasy: anxious is yes or irritable is yes or small_worries is yes or big_worries is yes
  detached: unreal is yes or outside_self is yes
  suspicious: persecuted is yes or talked_about is yes
  repeating: compulsions is yes or intrusive_thoughts is yes

alternatives:
  - [weight_loss_reported, weight_loss_measured]
  - [weight_gain_reported, weight_gain_measured]

items:
  - id: overview
    title: Overview
    short: Start
    directions:
      - Rate the past week against two symptom-free months; where there were none, use your judgement.
      - Ask bold probes word for word. Follow up, and ask for examples, until you can rate with confidence.
    probes:
      - id: opening
        kind: bold
        expects: open
        text: We'll be looking back over seven days. Since last {weekday}, how have things been going for you?
      - id: working
        when: setting is out-patient
        healthy: yes
        topic: working
        text: Are you in work at the moment?
      - id: why_not_working
        expects: open
        when: working is no
        text: What's the reason for that?

  - id: depressed_mood
    title: Depressed mood (H1)
    short: Mood
    topic: sadness
    observed: true
    definition: Feeling sad, or without hope, power or worth
    range: [0, 4]
    anchors:
      0: Not there
      1: Comes out only when asked; mild and now and then
      2: Volunteered in words; lasting, mild or moderate
      3: Shows in face, bearing, voice or tears; lasting, moderate or severe
      4: Almost all that the person says and shows; lasting and extreme, with deep despair or weeping
    probes:
      - id: mood
        kind: bold
        expects: open
        text: Set beside the times when you're well, how have your spirits been this week?
      - id: down
        text: Have you felt low or sad?
      - id: down_describe
        expects: open
        asks_for: severity
        when: down is yes
        text: In your own words, what has that been like? How strong does it get?
      - id: down_how_often
        expects: open
        asks_for: days
        when: down is yes
        text: Over these seven days, when were you feeling {own_word}?
      - id: down_days
        expects: open
        asks_for: days
        when: down is yes
        text: Which days was it there, and for what part of them?
      - id: down_since
        expects: open
        asks_for: since
        when: down is yes
        text: Counting {months_or_years}, how far back does feeling {own_word} go?
      - id: crying
        text: Have there been any tears?
      - id: crying_how_often
        expects: open
        asks_for: times
        when: crying is yes
        text: About how many times?
      - id: down_how_long
        expects: open
        asks_for: since
        if_unknown: true
        when: down is yes or crying is yes
        text: When did you start to feel {own_word}?

  - id: hopelessness
    title: Hopelessness (H23)
    short: Hope
    topic: hopelessness
    definition: Losing heart, expecting the worst, despairing
    range: [0, 4]
    anchors:
      0: Does not expect the worst
      1: Hopeful on balance, with doubts on two or more days a week
      2: Moderately gloomy on five or more days a week, yet it lifts or others can reassure
      3: Deeply discouraged on five or more days a week; neither comfort nor effort shifts it
      4: Has no hope at all; despair comes up unasked, again and again, and fills the interview
    probes:
      - id: outlook
        kind: bold
        expects: open
        text: When you look ahead, how do things seem to you?
      - id: discouraged
        if_unknown: true
        text: Have you been losing heart, or expecting the worst?
      - id: discouraged_thoughts
        expects: open
        asks_for: example
        when: discouraged is yes
        text: What goes through your mind?
      - id: discouraged_how_much
        expects: open
        asks_for: severity
        if_unknown: true
        when: discouraged is yes
        text: How bleak has it seemed?
      - id: will_recover
        healthy: yes
        topic: hope
        text: Can you picture yourself recovering, or life improving?
      - id: reassured
        healthy: yes
        topic: hope
        text: If someone says it will all come right, is that any comfort?
      - id: discouraged_how_often
        expects: open
        asks_for: days
        when: losing_hope
        text: How much of this week were you feeling {word_for_hopeless}? Was it daily, and from morning to night?

  - id: work_and_activities
    title: Work and activities (H7)
    short: Work
    range: [0, 4]
    anchors:
      0: Manages as usual
      1: Feels unequal to work or pastimes, or tired by them; enjoys them a bit less, but still functions
      2: Interest has clearly dropped, as told or as shown by apathy and dithering; has to make an effort
      3: Does less or gets less done, with a deep loss of interest; on a ward, active under three hours daily
      4: The illness has ended work or their main role, and all interest; on a ward, does chores at most
    probes:
      - id: pastimes
        kind: bold
        expects: open
        topic: lost-interest
        text: Outside work, what have you been doing with your days this week?
      - id: pastimes_interest
        expects: open
        topic: lost-interest
        text: Did you want to do {those_things}, or did it take an effort of will?
      - id: interest_how_much
        expects: open
        asks_for: severity
        only_if: less interested
        topic: lost-interest
        text: Next to when you're well, how far has your interest dropped?
      - id: effort_how_much
        expects: open
        asks_for: severity
        only_if: it takes effort
        topic: lost-interest
        text: How big an effort does it take?
      - id: given_up
        topic: lost-interest
        text: Is there anything you've given up lately?
      - id: hobbies_given_up
        kind: optional
        topic: lost-interest
        text: Any pastimes that you've dropped?
      - id: given_up_why
        expects: open
        when: given_up is yes or hobbies_given_up is yes
        topic: lost-interest
        text: What made you stop?
      - id: interest_hours
        expects: open
        asks_for: hours
        topic: lost-interest
        text: On a typical day, how long are you busy with something you like?
      - id: looks_forward
        healthy: yes
        topic: lost-interest
        text: Is anything coming up that you're glad about?
      - id: productive
        kind: bold
        healthy: yes
        text: At work or at home, have you got through your normal amount this week?
      - id: productive_how_much
        expects: open
        asks_for: severity
        when: productive is no
        topic: lost-interest
        text: How far short of your old pace are you?

  - id: helplessness
    title: Helplessness (H22)
    short: Help
    definition: Doubting one's abilities, feeling swamped, needing to be guided or helped
    range: [0, 4]
    anchors:
      0: Neither feels nor seems helpless
      1: Feels a little unequal to ordinary tasks, or sometimes wishes for a hand with them
      2: Feels swamped by ordinary tasks, or moderately helpless on five or more days a week
      3: Gets ordinary tasks done only when someone prompts or steers
      4: Needs hands-on help to wash, dress or eat
    probes:
      - id: coping
        kind: bold
        text: This week, has everyday life been hard to manage?
      - id: overwhelmed
        text: Did it ever get on top of you, so that things were left undone?
      - id: overwhelmed_example
        expects: open
        asks_for: example
        when: overwhelmed is yes
        text: Could you tell me about one such time?
      - id: overwhelmed_how_often
        expects: open
        asks_for: times
        when: overwhelmed is yes
        text: How many times this week was it like that?
      - id: helpless
        when: coping is yes or overwhelmed is yes
        text: Did it reach the point of feeling powerless?
      - id: urged_to_work
        text: Has anyone needed to prompt you to see to your job, studies or home?
      - id: giving_up
        text: Have you felt this week like no longer even trying to manage?
      - id: physical_help
        text: Has anyone had to give you a hand with washing, getting dressed or meals?

  - id: social_withdrawal
    title: Social withdrawal
    short: People
    range: [0, 4]
    anchors:
      0: Mixes with people as much as ever
      1: Keeps up company, with less wish for it
      2: Sees less of people where there is a choice
      3: Has less to do with people even at home or work
      4: Has largely shut out family or colleagues
    probes:
      - id: less_social
        kind: bold
        text: Have you seen or spoken to people less this week than you do when you're well?
      - id: less_social_how
        expects: open
        when: less_social is yes
        text: Is it that the wish has faded, or are you really seeing people less?
      - id: less_social_family
        when: less_social is yes
        text: Have you pulled back from your family?
      - id: less_social_work
        when: less_social is yes
        text: And from the people you work with?
      - id: less_social_how_much
        expects: open
        asks_for: severity
        when: less_social is yes
        text: How different is that from the usual you?
      - id: less_wish_for_company
        when: less_social is no
        text: Though you still see people, has the wish for company faded?

  - id: insomnia_early
    title: Insomnia, early (H4)
    short: Onset
    range: [0, 2]
    anchors:
      0: Drops off without trouble
      1: Lies awake half an hour or longer on two or three nights
      2: Lies awake half an hour or longer on four nights or more
    probes:
      - id: usual_sleep
        kind: bold
        expects: open
        topic: poor-sleep
        text: I'd like to turn to sleep. Back when you were well, when did you drop off and when did you wake?
      - id: sleep_times
        expects: open
        topic: poor-sleep
        text: And what have those times been this week?
      - id: slow_to_sleep
        kind: bold
        topic: falling-asleep
        text: When you first go to bed, has it been hard to drop off?
      - id: time_to_sleep
        kind: optional
        expects: open
        asks_for: minutes
        topic: falling-asleep
        text: Roughly how long do you lie awake first?
      - id: slow_to_sleep_nights
        expects: open
        asks_for: days
        when: slow_to_sleep is yes
        topic: falling-asleep
        text: On how many of the seven nights was that so?
      - id: bedtime_changed
        text: Has your bedtime moved since the low mood began?

  - id: insomnia_middle
    title: Insomnia, middle (H5)
    short: Night
    range: [0, 2]
    anchors:
      0: Sleeps through
      1: Unsettled nights, or awake half an hour or longer on two or three of them
      2: Awake half an hour or longer on four nights or more, or gets up other than for the toilet
    probes:
      - id: night_waking
        kind: bold
        topic: waking
        text: This week, have you found yourself awake partway through the night?
      - id: gets_up
        when: night_waking is yes
        text: Do you get up when that happens?
      - id: gets_up_for
        expects: open
        when: night_waking is yes
        topic: waking
        text: How do you pass that time?
      - id: toilet_only
        kind: optional
        healthy: yes
        when: night_waking is yes
        text: Is it just to use the toilet?
      - id: back_to_sleep
        healthy: yes
        when: night_waking is yes
        topic: falling-asleep
        text: Once you lie down again, do you drift straight off?
      - id: back_to_sleep_time
        expects: open
        asks_for: minutes
        when: night_waking is yes
        topic: waking
        text: How long are you awake for?
      - id: wakes_repeatedly
        when: night_waking is yes
        topic: waking
        text: Does it happen several times in one night?
      - id: wakes_repeatedly_time
        kind: optional
        expects: open
        asks_for: minutes
        when: wakes_repeatedly is yes
        topic: waking
        text: And how long is each of those spells?
      - id: unsettled_sleep
        topic: poor-sleep
        text: Have some nights been all tossing and turning?
      - id: unsettled_nights
        expects: open
        asks_for: days
        when: night_waking is yes or unsettled_sleep is yes
        topic: waking
        text: On how many of the seven nights was your sleep broken?

  - id: insomnia_late
    title: Insomnia, late (H6)
    short: Dawn
    topic: waking
    range: [0, 2]
    anchors:
      0: Wakes at the usual hour
      1: Wakes too soon but drops off again; two or three mornings
      2: Once up, cannot get back to sleep; four mornings or more
    probes:
      - id: final_waking
        kind: bold
        expects: open
        text: This week, at what hour have you woken for good?
      - id: alarm
        expects: open
        only_if: early
        text: Does something wake you, or does it happen by itself?
      - id: usual_waking
        expects: open
        only_if: early
        text: And when you're well, what hour is normal for you?
      - id: early_mornings
        expects: open
        asks_for: days
        text: On how many days this week did you wake too soon?

  - id: hypersomnia
    title: Hypersomnia
    short: Long
    recall: [usual_sleep, sleep_times, final_waking]
    range: [0, 2]
    anchors:
      0: Sleeps no longer than when well
      1: An hour or more of extra sleep
      2: Two hours or more of extra sleep
    probes:
      - id: sleeping_more
        kind: bold
        text: This week, have you slept for longer than is normal for you?
      - id: sleeping_more_how_much
        expects: open
        asks_for: hours
        when: sleeping_more is yes
        text: By about how long?
      - id: weekend_sleep
        when: sleeping_more is no
        text: Do you sleep longer on your days off?
      - id: sleep_onset
        expects: open
        text: At what hour do you drop off?
      - id: naps
        text: Do you doze in the daytime?
      - id: total_sleep
        expects: open
        asks_for: hours
        direction: Add up night sleep and naps, and check the sum with them.
        text: So, all told, how many hours does that make in a day?
      - id: sleep_when_well
        expects: open
        asks_for: hours
        text: And how many would it be when you're well?

  - id: appetite_decrease
    title: Appetite decrease (H12)
    short: Eat-
    topic: poor-appetite
    range: [0, 2]
    anchors:
      0: Appetite has not dropped
      1: Somewhat less hungry, but eats unprompted
      2: Much less hungry, or hardly eats unless coaxed
    probes:
      - id: appetite
        kind: bold
        expects: open
        text: Next I'd like to ask about food and weight. How hungry have you been this week?
      - id: appetite_compared
        kind: optional
        expects: open
        asks_for: severity
        text: How does that compare with what's normal for you?
      - id: appetite_how_much_less
        expects: open
        asks_for: severity
        only_if: less
        text: Is it down a little, or a lot?
      - id: forcing_food
        topic: forcing-food
        text: Do you find you have to make yourself eat?
      - id: urged_to_eat
        topic: urged-to-eat
        text: Has anyone needed to coax you into eating?
      - id: missed_meals
        kind: optional
        text: Have you gone without any meals?

  - id: appetite_increase
    title: Appetite increase
    short: Eat+
    recall: [appetite, appetite_compared]
    range: [0, 2]
    anchors:
      0: Appetite has not grown
      1: A bit hungrier than normal
      2: Far hungrier than normal
    probes:
      - id: appetite_how_much_more
        expects: open
        asks_for: severity
        only_if: more
        text: Is it up a little, or a lot?
      - id: hungrier
        text: Have you been hungrier this week than you are when you're well?
      - id: hungrier_how_much
        expects: open
        asks_for: severity
        when: hungrier is yes
        text: Would you call that slightly, moderately or far hungrier?

  - id: increased_eating
    title: Increased eating
    short: Meals
    definition: Food beyond what would keep weight steady
    range: [0, 3]
    anchors:
      0: Eats no more than normal
      1: Eats slightly more
      2: Eats moderately more
      3: Eats far more
    probes:
      - id: eating_more
        kind: bold
        text: Leaving hunger aside, have you in fact eaten more this week than when you're well?
      - id: eating_more_how_much
        expects: open
        asks_for: severity
        when: eating_more is yes
        text: Would you call that slightly, moderately or far more?

  - id: carbohydrate_craving
    title: Carbohydrate craving
    short: Carbs
    definition: Sweet or starchy food beyond what would keep weight steady
    range: [0, 3]
    anchors:
      0: Likes and eats the same foods as ever
      1: Wants or eats more sweet or starchy food
      2: Wants or eats far more of it
      3: Cannot resist it
    probes:
      - id: craving
        kind: bold
        text: This week, have you been drawn more to sweet or starchy food?
      - id: craving_how_much
        expects: open
        asks_for: severity
        when: craving is yes
        text: Is the pull a bit stronger than when you're well, far stronger, or too strong to resist?

  - id: weight_loss_reported
    title: Weight loss, by history (H16A)
    short: Wt-
    number: 14A
    directions:
      - Rate A from what they tell you, or B from weekly weighing. Never both.
    range: [0, 2]
    anchors:
      0: Has not lost weight
      1: Has probably lost weight through this depression
      2: Is sure of having lost weight through it
    probes:
      - id: lost_weight
        kind: bold
        text: Since this {depression} started, has your weight gone down?
      - id: lost_this_week
        when: lost_weight is yes
        text: Did it drop during these seven days?
      - id: lost_through_mood
        kind: optional
        when: lost_weight is yes
        text: Would you put that down to your mood?
      - id: lost_how_much
        expects: open
        asks_for: weight
        when: lost_weight is yes
        text: By about how much?
      - id: clothes_looser
        only_if: not sure
        text: Do your clothes seem to hang more loosely?
      - id: regained
        healthy: yes
        only_if: a follow-up visit
        text: Has any of it come back on?
      - id: regained_how_much
        expects: open
        asks_for: weight
        when: regained is yes
        text: About how much of it?

  - id: weight_loss_measured
    title: Weight loss, measured (H16B)
    short: Wt-
    number: 14B
    directions:
      - Only where staff weigh the person every week. Otherwise rate A.
    range: [0, 2]
    anchors:
      0: Down by under a pound (0.45 kg) over the week
      1: Down by over a pound
      2: Down by over two pounds (0.9 kg)

  - id: weight_gain_reported
    title: Weight gain, by history
    short: Wt+
    number: 15A
    directions:
      - Rate A from what they tell you, or B from weekly weighing. Never both.
    range: [0, 2]
    anchors:
      0: Has not put on weight
      1: Has probably put on weight through this depression
      2: Is sure of having put on weight through it
    probes:
      - id: gained_weight
        kind: bold
        text: Since this {depression} started, has your weight gone up?
      - id: gained_this_week
        when: gained_weight is yes
        text: Did it rise during these seven days?
      - id: gained_through_mood
        kind: optional
        when: gained_weight is yes
        text: Would you put that down to your mood?
      - id: gained_how_much
        expects: open
        asks_for: weight
        when: gained_weight is yes
        text: By about how much this week?
      - id: gained_in_all
        expects: open
        asks_for: weight
        if_unknown: true
        when: gained_weight is yes
        text: And by how much altogether?
      - id: clothes_tighter
        only_if: not sure
        text: Do your clothes seem to fit more snugly?
      - id: gain_changed
        only_if: a follow-up visit
        text: Has any weight come back on since last time?
      - id: gain_changed_how_much
        expects: open
        asks_for: weight
        when: gain_changed is yes
        text: About how much of it?

  - id: weight_gain_measured
    title: Weight gain, measured
    short: Wt+
    number: 15B
    directions:
      - Only where staff weigh the person every week. Otherwise rate A.
    range: [0, 2]
    anchors:
      0: Up by under a pound (0.45 kg) over the week
      1: Up by over a pound
      2: Up by over two pounds (0.9 kg)

  - id: somatic_general
    title: Somatic symptoms, general (H13)
    short: Body
    range: [0, 2]
    anchors:
      0: Normal energy, and no aches
      1: Somewhat low on energy, or mild aches or a leaden feeling that come and go
      2: Lasting, marked lack of energy, aches or leaden feeling
    probes:
      - id: energy
        kind: bold
        expects: open
        topic: low-drive
        text: What have your energy levels been like this week?
      - id: tired
        only_if: low energy
        text: Have you been feeling worn out?
      - id: tired_how_much
        kind: optional
        expects: open
        asks_for: days
        when: tired is yes
        text: For what share of the week, and how badly?
      - id: aches
        text: Has anything been sore or hurting these seven days?
      - id: back_or_muscles
        kind: optional
        text: Any soreness in your back or muscles?
      - id: aches_how_much
        kind: optional
        expects: open
        asks_for: days
        when: aches is yes or back_or_muscles is yes
        text: For what share of the week, and how badly?
      - id: heaviness
        text: Has any part of your body felt leaden?
      - id: tires_easily
        text: Do you run out of steam sooner than when you're well?

  - id: fatigability
    title: Fatigability
    short: Tired
    recall: [energy, tired, tired_how_much, heaviness, tires_easily]
    definition: Tiring easily, lacking energy or feeling made of lead
    range: [0, 4]
    anchors:
      0: No more tired than normal
      1: More tired than normal, less often than for 2, and still functions
      2: Extra tiredness for an hour or more on three or more days a week
      3: Tired for much of the day, on most days
      4: Hardly ever free of tiredness

  - id: genital_symptoms
    title: Genital symptoms (H14)
    short: Sex
    definition: Less sexual desire, or changes in periods, for example
    range: [0, 2]
    anchors:
      0: Desire is as usual
      1: Desire is somewhat lower
      2: Desire is far lower
    probes:
      - id: libido
        kind: bold
        expects: open
        text: Low mood and worry can dampen sexual desire. How has yours been this week?
      - id: libido_meaning
        kind: optional
        expects: open
        text: I mean just the wish for it, whether or not anything happened.
      - id: libido_changed
        text: Is that different from when you're well?
      - id: libido_how_much
        expects: open
        asks_for: severity
        when: libido_changed is yes
        text: How far has it dropped from your normal level?
      - id: libido_little_or_lot
        kind: optional
        expects: open
        asks_for: severity
        when: libido_changed is yes
        text: Slightly, or a great deal?

  - id: guilt
    title: Feelings of guilt (H2)
    short: Guilt
    directions:
      - These questions also serve the next item, worthlessness.
    range: [0, 4]
    anchors:
      0: Free of guilt
      1: Blames self, and feels like a disappointment to others
      2: Feels guilt, remorse or shame, or broods on old mistakes and wrongs
      3: Guilt is severe and everywhere, or delusional; sees the illness as deserved
      4: Hears voices that blame or condemn, or sees menacing visions
    probes:
      - id: self_critical
        kind: bold
        topic: self-blame
        text: This week, have you been hard on yourself, or felt you've failed someone?
      - id: self_critical_thoughts
        expects: open
        asks_for: example
        when: self_critical is yes
        topic: guilt
        text: What do you find yourself thinking?
      - id: not_as_good
        topic: self-blame
        text: Have you felt this week that you don't measure up to people you admire?
      - id: others_better
        topic: self-blame
        text: Has it seemed that other people count for more than you?
      - id: inferior
        when: feeling_lesser
        topic: self-blame
        text: Have you thought of yourself as useless, or second-rate?
      - id: worthless
        when: feeling_lesser
        topic: self-blame
        text: Has it gone as far as feeling you have no value at all?
      - id: inferior_how_often
        expects: open
        asks_for: days
        when: feeling_lesser
        topic: guilt
        text: How much of the week did you see yourself like that?
      - id: guilty
        topic: guilt
        text: Has guilt been weighing on you, over something you did or left undone?
      - id: guilty_thoughts
        expects: open
        asks_for: example
        when: guilty is yes
        topic: guilt
        text: What is the guilt about?
      - id: old_guilt
        topic: guilt
        text: Any guilt over things far back in your life?
      - id: guilty_how_often
        expects: open
        asks_for: days
        if_unknown: true
        when: guilty is yes or old_guilt is yes
        topic: guilt
        text: How much has it been on your mind this week?
      - id: deserved
        topic: guilt
        text: Has it seemed to you that {this_depression} is somehow your own fault?
      - id: voices
        kind: optional
        text: This week, have you heard or seen things that other people couldn't?
      - id: voices_describe
        kind: optional
        expects: open
        when: voices is yes
        topic: guilt
        text: What did you hear or see?

  - id: worthlessness
    title: Worthlessness (H24)
    short: Worth
    topic: self-blame
    recall: [self_critical, not_as_good, others_better, inferior, worthless, inferior_how_often]
    definition: Feeling inadequate or lesser, up to a delusion of having no worth
    range: [0, 4]
    anchors:
      0: Thinks as well of self as ever
      1: Now and then thinks poorly of self, or feels lesser
      2: Steadily and moderately thinks poorly of self
      3: Steadily and severely so; sees nothing of value in self
      4: Holds a delusion of having no worth, or a similar one

  - id: suicidality
    title: Suicide (H3)
    short: Life
    topic: suicide
    risk_at: 2
    range: [0, 4]
    anchors:
      0: No such thoughts
      1: Sees no point in living
      2: Would rather be dead, or thinks about own death
      3: Thinks of suicide, or has made a gesture toward it
      4: Has tried to end own life
    probes:
      - id: not_worth_living
        kind: bold
        topic: life-not-worth-living
        text: In these seven days, have there been times when living seemed pointless?
      - id: better_off_dead
        topic: death-wish
        text: Has it crossed your mind that you'd rather not be alive?
      - id: self_harm
        risk: true
        text: Have you thought about harming yourself or ending your life?
      - id: self_harm_thoughts
        expects: open
        when: self_harm is yes
        text: What were those thoughts?
      - id: self_harm_acts
        risk: true
        when: self_harm is yes
        topic: suicide-preparation
        text: Have you acted on them in any way?

  - id: anxiety_psychic
    title: Anxiety, psychic (H10)
    short: Worry
    topic: tension
    observed: true
    range: [0, 4]
    anchors:
      0: At ease
      1: Mildly tense or irritable now and then
      2: Frets over small things, with some distress
      3: Fear shows in face or voice, and seriously gets in the way
      4: Pours out fears unasked, and is disabled by them
    probes:
      - id: anxious
        kind: bold
        text: This week, have you been on edge or nervous?
      - id: anxious_more
        when: anxious is yes
        text: Is that beyond your usual level?
      - id: irritable
        kind: bold
        text: And have you been short-tempered this week?
      - id: irritable_example
        expects: open
        asks_for: example
        when: irritable is yes
        text: Could you tell me about a time when you were?
      - id: irritable_how_bad
        expects: open
        asks_for: severity
        when: irritable is yes
        text: How heated has it become?
      - id: small_worries
        text: Have small matters that you'd normally shrug off been preying on you?
      - id: small_worries_example
        expects: open
        asks_for: example
        when: small_worries is yes
        text: Which sorts of thing?
      - id: big_worries
        text: Have larger troubles been on your mind more than they deserve?
      - id: anxious_how_often
        expects: open
        asks_for: days
        when: uneasy
        text: What share of the week has felt like that?
      - id: anxiety_interferes
        when: uneasy
        text: Has it got in the way of anything?
      - id: anxiety_interferes_example
        expects: open
        asks_for: example
        when: anxiety_interferes is yes
        text: What has it got in the way of?

  - id: focus_and_decisions
    title: Concentration
    short: Focus
    topic: poor-concentration
    range: [0, 3]
    anchors:
      0: Focuses and decides as well as ever
      1: Mind drifts, or dithers, now and then
      2: Usually finds it a struggle to focus or choose
      3: Cannot keep to a page of reading, or settle even small choices
    probes:
      - id: focus
        kind: bold
        expects: open
        text: How well have you been able to keep your mind on things this week?
      - id: can_focus
        healthy: yes
        topic: reading
        text: Could you stay with a book or a programme?
      - id: indecisive
        text: Have small choices, such as clothes or meals, been harder than normal?

  - id: anxiety_somatic
    title: Anxiety, somatic (H11)
    short: Nerves
    directions:
      - Rate the bodily signs of anxiety. Leave out any that a recorded medical condition clearly explains.
    range: [0, 4]
    anchors:
      0: None of them
      1: "Mild: seldom there, barely troubling, and no hindrance"
      2: "Moderate: there more of the time, troubling, or some hindrance"
      3: "Severe: a serious hindrance"
      4: Disabling
    probes:
      - id: bodily_symptoms
        kind: bold
        text: I'll name some bodily complaints. Have any of them troubled you this week?
        read_list: >-
          A parched mouth, wind, an upset or cramping stomach, loose bowels, burping, a pounding heart, a sore
          head, fast breathing, sighs, passing water often, or sweats.
      - id: symptom_bother
        expects: open
        asks_for: severity
        when: bodily_symptoms is yes
        text: How troubling has {the_symptom} been these seven days?
      - id: symptom_how_bad
        kind: optional
        expects: open
        asks_for: severity
        when: bodily_symptoms is yes
        text: What was it like at its worst?
      - id: symptom_how_often
        kind: optional
        expects: open
        asks_for: days
        when: bodily_symptoms is yes
        text: How frequent or lasting has it been?
      - id: symptom_interferes
        kind: optional
        when: bodily_symptoms is yes
        text: Has {the_symptom} kept you from anything you normally do?
    for_each:
      probes: [symptom_bother, symptom_how_bad, symptom_how_often, symptom_interferes]
      first: Let's take them one at a time. Which has troubled you most?
      another: Have you had any other of those complaints this week?
      next: Which one shall we take next?
      most: 11  # as many as the list names

  - id: hypochondriasis
    title: Hypochondriasis (H15)
    short: Health
    range: [0, 4]
    anchors:
      0: No undue concern with health
      1: Dwells on the body; some needless worry, or slight concern that outlasts reassurance
      2: Often worries far too much, or fears a particular disease though doctors have ruled it out
      3: Sure of an illness that doctors cannot find; keeps complaining or seeking help
      4: Holds a delusion of bodily disease
    probes:
      - id: health_focus
        kind: bold
        expects: open
        text: Next to what's normal for you, how much has your body or your health been on your mind this week?
      - id: fears_illness
        kind: optional
        text: Have you often been afraid of falling sick?
      - id: preoccupied
        kind: optional
        text: Has that been crowding out other thoughts?
      - id: fears_disease
        text: Is there one particular disease that you've feared you have?
      - id: complains
        text: Do you often tell people that your body isn't right?
      - id: seen_doctor
        text: Have you had any of this checked medically?
      - id: doctor_said
        expects: open
        when: seen_doctor is yes
        text: And what were you told?

  - id: insight
    title: Insight (H17)
    short: Aware
    observed: true
    directions:
      - Rate from what you have observed. There is nothing to ask.
    range: [0, 2]
    anchors:
      0: Accepts having a depressive illness, or has none now
      1: Accepts being unwell, but blames diet, strain, an infection or the like
      2: Will not accept that anything is wrong

  - id: agitation
    title: Agitation (H9)
    short: Agit
    observed: true
    directions:
      - Rate from what you have observed. There is nothing to ask.
    range: [0, 4]
    anchors:
      0: Sits calmly
      1: A little restless
      2: Keeps fiddling with fingers, hair or objects; plainly restless
      3: Gets up and paces; cannot stay in the chair
      4: Wrings hands, tugs hair or bites nails or lips, so that the interview cannot go on

  - id: retardation
    title: Retardation (H8)
    short: Slow
    observed: true
    directions:
      - Rate from what you have observed. There is nothing to ask.
    definition: Slowed thinking, talking and moving, with poor focus
    range: [0, 4]
    anchors:
      0: Thinks and talks at a normal pace
      1: A little slowed
      2: Plainly slowed, with pauses that hamper the interview somewhat
      3: So slowed, with such long silences, that the interview is hard
      4: In a stupor; can hardly be interviewed

  - id: diurnal_timing
    title: Diurnal variation, time of day (H18A)
    short: Daily
    number: 29A
    directions:
      - "Mood only, and only a pattern seen on five or more days a week. This is a category: no total counts it."
    range: [0, 3]
    anchors:
      0: No daily pattern, or no depression now
      1: Mornings are worst
      2: Evenings are worst
      3: Afternoons are worst
    probes:
      - id: daily_pattern
        kind: bold
        text: This week, has your mood tended to dip or lift at a certain time of day?
      - id: daily_dip
        expects: open
        asks_for: severity
        when: daily_pattern is yes
        text: How much lower are you in the {time_of_day}?
      - id: daily_dip_size
        expects: open
        asks_for: severity
        when: daily_pattern is yes
        only_if: unsure
        text: At that hour, would you say slightly lower, or far lower?
      - id: daily_pattern_days
        expects: open
        asks_for: days
        when: daily_pattern is yes
        text: On how many of the seven days was it so?

  - id: diurnal_severity
    title: Diurnal variation, severity (H18B)
    short: Daily
    number: 29B
    absent_with: diurnal_timing
    recall: [daily_pattern, daily_dip, daily_dip_size, daily_pattern_days]
    directions:
      - Rate the size of the daily swing, or 0 if there is none.
    range: [0, 2]
    anchors:
      0: No swing
      1: A small swing
      2: A large swing

  - id: depersonalization
    title: Depersonalization and derealization (H19)
    short: Unreal
    definition: A sense that self or world is not real, or does not exist
    range: [0, 4]
    anchors:
      0: Not there
      1: Slight, and only now and then
      2: Lasting, and slight or moderate
      3: Lasting, and moderate or severe
      4: Lasting and so strong that it disables
    probes:
      - id: unreal
        kind: bold
        text: This week, has the world ever seemed dreamlike, not quite real, or oddly far away?
      - id: outside_self
        text: Have you seemed to stand apart from yourself, like an onlooker?
      - id: unreal_describe
        expects: open
        when: detached
        text: What was that like?
      - id: unreal_how_often
        expects: open
        asks_for: times
        when: detached
        text: How many times has it come over you?
      - id: unreal_how_bad
        expects: open
        asks_for: severity
        when: detached
        text: How strong did it get?
      - id: unreal_days
        expects: open
        asks_for: days
        when: detached
        text: On how many of the seven days was it there?
      - id: unreal_interferes
        when: detached
        text: Has it got in the way, on the job or in the house?

  - id: paranoia
    title: Paranoid symptoms (H20)
    short: Wary
    definition: Mistrust, or ideas of being persecuted, up to delusion
    range: [0, 4]
    anchors:
      0: No mistrust
      1: Passing mistrust
      2: Stronger or longer-lasting mistrust
      3: Fairly settled belief that others mean harm
      4: A delusion of being persecuted
    probes:
      - id: persecuted
        kind: bold
        text: This week, has it seemed that someone was out to make trouble for you or do you harm?
      - id: talked_about
        text: Or that people were discussing you in secret?
      - id: suspicion_describe
        expects: open
        when: suspicious
        text: What has been going on?
      - id: suspicion_who
        expects: open
        when: suspicious
        text: Who is it, and what would their reason be?
      - id: suspicion_how_often
        expects: open
        asks_for: times
        when: suspicious
        text: How many times have you felt that?

  - id: obsessions
    title: Obsessional and compulsive symptoms (H21)
    short: OCD
    definition: Thoughts that intrude, and acts that must be repeated
    range: [0, 2]
    anchors:
      0: Neither
      1: Slight
      2: Marked
    probes:
      - id: compulsions
        kind: bold
        text: This week, have you felt driven to repeat something, such as checking or cleaning?
      - id: compulsions_example
        expects: open
        asks_for: example
        when: compulsions is yes
        text: What do you find yourself repeating?
      - id: intrusive_thoughts
        text: Do senseless thoughts keep coming back, however you try to drop them?
      - id: intrusive_example
        expects: open
        asks_for: example
        when: intrusive_thoughts is yes
        text: What kind of thought?
      - id: obsessions_how_often
        expects: open
        asks_for: days
        when: repeating
        text: On which days this week were the {rituals_or_thoughts} there, and for how long?
      - id: obsessions_interfere
        when: repeating
        text: Have the {rituals_or_thoughts} got in your way?

# Items are in Hamilton order. H18A is a category, so no scale sums it. The severity bands are those of
# Table 4 in the IDS/QIDS manual. That table stops at 75 for the HAMD-24, whose items can reach 76 here,
# so its top band is taken one point further.
scales:
  - id: hamd17
    title: HAMD-17
    items:
      - depressed_mood
      - guilt
      - suicidality
      - insomnia_early
      - insomnia_middle
      - insomnia_late
      - work_and_activities
      - retardation
      - agitation
      - anxiety_psychic
      - anxiety_somatic
      - appetite_decrease
      - somatic_general
      - genital_symptoms
      - hypochondriasis
      - weight_loss_reported
      - weight_loss_measured
      - insight
    highest_of:
      - [weight_loss_reported, weight_loss_measured]
    remission: 7
    severity:
      - {name: none, range: [0, 7]}
      - {name: mild, range: [8, 13]}
      - {name: moderate, range: [14, 19]}
      - {name: severe, range: [20, 25]}
      - {name: very severe, range: [26, 52]}
  - id: hamd21
    title: HAMD-21
    items:
      - depressed_mood
      - guilt
      - suicidality
      - insomnia_early
      - insomnia_middle
      - insomnia_late
      - work_and_activities
      - retardation
      - agitation
      - anxiety_psychic
      - anxiety_somatic
      - appetite_decrease
      - somatic_general
      - genital_symptoms
      - hypochondriasis
      - weight_loss_reported
      - weight_loss_measured
      - insight
      - diurnal_severity
      - depersonalization
      - paranoia
      - obsessions
    highest_of:
      - [weight_loss_reported, weight_loss_measured]
    severity:
      - {name: none, range: [0, 8]}
      - {name: mild, range: [9, 15]}
      - {name: moderate, range: [16, 22]}
      - {name: severe, range: [23, 28]}
      - {name: very severe, range: [29, 64]}
  - id: hamd24
    title: HAMD-24
    items:
      - depressed_mood
      - guilt
      - suicidality
      - insomnia_early
      - insomnia_middle
      - insomnia_late
      - work_and_activities
      - retardation
      - agitation
      - anxiety_psychic
      - anxiety_somatic
      - appetite_decrease
      - somatic_general
      - genital_symptoms
      - hypochondriasis
      - weight_loss_reported
      - weight_loss_measured
      - insight
      - diurnal_severity
      - depersonalization
      - paranoia
      - obsessions
      - helplessness
      - hopelessness
      - worthlessness
    highest_of:
      - [weight_loss_reported, weight_loss_measured]
    severity:
      - {name: none, range: [0, 9]}
      - {name: mild, range: [10, 18]}
      - {name: moderate, range: [19, 26]}
      - {name: severe, range: [27, 34]}
      - {name: very severe, range: [35, 76]}

# What other systems call the columns; docs/reference/tables.md explains the fields. Numbers are Hamilton's.
tables:
  hamd17:
    prefixes: [hamd, hamilton, hrsd, hdrs, hrsd17, hdrs17, sighd, ham17, ham21, ham24]  # ham alone may be the HAM-A
    # The NDA names come from published analysis code, not from a data dictionary.
    total: {nda: hdtot_r, sdtm: HAMD118}
    items:
      depressed_mood:
        number: 1
        nda: hmdsd
        sdtm: HAMD101
      guilt:
        number: 2
        nda: hvwsf
        sdtm: HAMD102
        names: [feelings of guilt, guilt feelings]
      suicidality:
        number: 3
        nda: hsuic
        sdtm: HAMD103
        names: [suicide]
      insomnia_early:
        number: 4
        nda: hsoin
        sdtm: HAMD104
        names: [insomnia early early night, early insomnia, initial insomnia]
      insomnia_middle:
        number: 5
        nda: hmnin
        sdtm: HAMD105
        names: [insomnia middle middle night, middle insomnia]
      insomnia_late:
        number: 6
        nda: hemin
        sdtm: HAMD106
        names: [insomnia early hours morning, late insomnia, terminal insomnia]
      work_and_activities:
        number: 7
        nda: hintr
        sdtm: HAMD107
      retardation:
        number: 8
        nda: hslow
        sdtm: HAMD108
      agitation:
        number: 9
        nda: hagit
        sdtm: HAMD109
      anxiety_psychic:
        number: 10
        nda: hpanx
        sdtm: HAMD110
        names: [psychic anxiety]
      anxiety_somatic:
        number: 11
        nda: hsanx
        sdtm: HAMD111
        names: [somatic anxiety]
      appetite_decrease:
        number: 12
        nda: happt
        sdtm: HAMD112
        names: [somatic symptoms gastrointestinal, somatic symptoms gi]
      somatic_general:
        number: 13
        nda: hengy
        sdtm: HAMD113
        names: [somatic symptoms general, general somatic symptoms]
      genital_symptoms:
        number: 14
        nda: hsex
        sdtm: HAMD114
      hypochondriasis:
        number: 15
        nda: hhypc
        sdtm: HAMD115
      weight_loss_reported:
        number: 16a
        nda: hwl
        sdtm: HAMD116A
        also_numbered: 16  # in a table with one column for the item
        missing: [3]  # "not assessed", as in CamCOPS's HAM-D task
        names: [weight loss by history, loss of wt according to patient, loss of weight, weight loss]
      weight_loss_measured:
        number: 16b
        sdtm: HAMD116B
        missing: [3]
        names: [loss of wt according to wk meas]
      insight:
        number: 17
        nda: hinsg
        sdtm: HAMD117
      diurnal_timing:
        number: 18a
        names: [diurnal variation time of day]
      diurnal_severity:
        number: 18b
        also_numbered: 18
        names: [diurnal variation severity, diurnal variation]
      depersonalization:
        number: 19
        names: [depersonalization and derealization]
      paranoia:
        number: 20
        names: [paranoid symptoms]
      obsessions:
        number: 21
        names: [obsessional and compulsive symptoms]
      helplessness:
        number: 22
      hopelessness:
        number: 23
      worthlessness:
        number: 24

# Finds and verifies the published wording without containing it; docs/reference/wording.md explains the lines.
# The reference copy cuts the overview short, so those three lines are the SIGMA's, which opens in the
# same way. It also garbles the list of bodily symptoms, which therefore has no line.
published:
  spellings:
    own_word: [(OWN WORDS)]
    the_symptom: [(the symptom)]
  texts:
    opening: 21 82 0c18aa9f9200 79bb1ec128 feeling questions
    working: 4 18 adcbfdcb1861 9b53c87895
    why_not_working: 2 6 4efdac93aa5c fae1cd1b44
    mood: 14 56 7da98442cb0f c8754ab358 compared whats
    down: 7 33 0b6c704c9a6e 827f3c307f depressed
    down_describe: 16 64 c5b661e369ff d001ac97c7 describe feeling
    down_how_often: 14 61 783540b0fb6b 387c8aa2c0 depressed equivalent
    down_days: 9 30 00b3708db68f db686e3586 days
    down_since: 10 44 05566e3653c9 49cfa99d3d feeling
    crying: 6 22 6f37d929b802 1b45fc0be4 crying
    crying_how_often: 2 8 d9c7e0adb96a ddc79ba14c
    down_how_long: 8 33 10a31eed3789 75c68fc331 feeling
    depressed_mood.definition: 4 32 5278004fd6e2 8796b38b67
    depressed_mood.0: 1 6 5ad38304b535 84fd36f7cb
    depressed_mood.1: 7 50 972e40270ed3 283170e6e7 questioning
    depressed_mood.2: 8 63 78e382876568 9a93c77a6b spontaneously
    depressed_mood.3: 17 103 ca873e0459ff 67b7b20123 communicated depression
    depressed_mood.4: 22 149 68cd128f0eab 3324559d2d communication hopelessness
    outlook: 7 30 3941ae41c919 e248b39715 feeling
    discouraged: 7 42 aae8cfb265fc 3dba15f0db discouraged
    discouraged_thoughts: 5 24 f044819e1d3c 302cde49ee
    discouraged_how_much: 6 36 f86b170c389e 6832768ca0 discouraged
    will_recover: 15 57 e483b3af567a 5567494cdc better things
    reassured: 19 78 692a238eb098 57ae5bead6 better reassured
    discouraged_how_often: 19 92 9048a3f77fac 9dd33f0669 discouraged pessimistic
    hopelessness.definition: 4 38 3bc7ae374530 d86f40b421
    hopelessness.0: 4 21 90872238b332 9416f0ea48
    hopelessness.1: 15 69 7b491d611952 d059a642dc optimistic pessimistic
    hopelessness.2: 24 101 b841e7a90d7b 5829eab33a persistent pessimism reassured
    hopelessness.3: 25 139 e4cc085496d4 3c88051d98 discouragement hopelessness reassurance
    hopelessness.4: 25 168 91bf92676aaf 4cd36752d4 completely hopelessness spontaneous
    pastimes: 14 55 0cb17d7c7894 bae45bf224 been spending
    pastimes_interest: 20 79 fb9e82e93607 432284ac9c interested yourself
    interest_how_much: 19 88 c7d218870000 762e069878 depressed interested
    effort_how_much: 11 38 f8b1efc84c61 da7df3c94b yourself
    given_up: 9 38 fd157b28cd0b c17053546a anything
    hobbies_given_up: 3 16 f181db387ddd 3cd8b96563
    given_up_why: 1 3 2be23c585f15 5d8a995a6f
    interest_hours: 14 57 57630f41fc81 2324e7aab6 interest things
    looks_forward: 7 31 6cf31610d0db 4cb1d818bf anything
    productive: 20 69 acb025bdd30d 87d1bd8b3c chores usually
    productive_how_much: 14 70 ecdbab1db1f2 4b6e0cf5a6 depressed productive
    work_and_activities.0: 2 12 1256f83675d3 781bdfcee9
    work_and_activities.1: 25 143 aa81e0d92a60 e5120a9733 activities functioning impairment
    work_and_activities.2: 38 194 52ca8af9338b 667f44ee7a functioning listlessness vacillation
    work_and_activities.3: 37 191 03bf679e225a 773cd5558a activities functioning productivity
    work_and_activities.4: 35 177 0c5d5e7d42a1 97602d25a3 activities hospital unassisted
    coping: 14 67 cca2d78c1bcc 0cab3a9d6e activities routine
    overwhelmed: 15 87 bbbcec2b3483 eb75409c7c overwhelmed responsibilities
    overwhelmed_example: 6 21 6e34f671c7d6 a0216e28ad example
    overwhelmed_how_often: 11 42 e20384432749 7d226f5514 during
    helpless: 12 52 cb280d373943 1ee969901c feelings helpless
    urged_to_work: 18 87 d5e51c73505a 905a41ad91 encourage responsibilities
    giving_up: 17 66 57bc5ad11e0e 2492b7f749 during giving
    physical_help: 21 104 9aad1d574f65 8fbd40cfc2 activities complete
    helplessness.definition: 9 68 6237b94965dc c7a45f8f8a overwhelmed
    helplessness.0: 7 45 a6e312926d3d 34312425ec helplessness
    helplessness.1: 31 173 8d4ad684c36b a4626a358e accomplish assistance occasional
    helplessness.2: 34 169 c5a02cef8776 f6884b9abb feelings helplessness overwhelmed
    helplessness.3: 22 120 3849c66f7dd9 0fd9ad3010 complete household
    helplessness.4: 18 112 5547554a5334 c13d5fbc20 assistance elementary
    less_social: 22 90 31598b1ac291 3e1a28a38a spending talking
    less_social_how: 17 83 46ad161c37f3 97f6931b65 interested socializing
    less_social_family: 8 35 7b7ea13ab406 11ae79dbd4 family
    less_social_work: 6 28 de46c1878bcd 0ea58729ac colleagues
    less_social_how_much: 8 25 7af36dfbc41c d3c03e59d6 change
    less_wish_for_company: 17 76 fc01abee9cee 837c239ac4 interested people
    social_withdrawal.0: 6 33 87a6be1bfbf9 84a29bbe18 interacting
    social_withdrawal.1: 11 55 aa70ff18288f af9d12deb0 socializing
    social_withdrawal.2: 9 56 ec9af1643dca bb0276a38b interacting
    social_withdrawal.3: 15 76 bf538bc28cfd 79302f96e4 interacting situations
    social_withdrawal.4: 9 50 d5727173e5f5 85c1cef9b5 situations
    usual_sleep: 21 87 74ee47302826 e0cf009bc3 before waking
    sleep_times: 13 54 37d963dc53cc e347bddcdc asleep falling
    slow_to_sleep: 13 57 0f993f4c5e46 854d98af79 beginning falling
    time_to_sleep: 16 57 1140aa7c1354 455081ebd6 asleep taking
    slow_to_sleep_nights: 11 51 46b0cc67cc03 00618d8b98 falling
    bedtime_changed: 17 69 e6109e3026d2 0f40e805e1 changed depressed
    insomnia_early.0: 4 25 19a046744aaa 5c4fb6cc72
    insomnia_early.1: 15 69 774a7e1c9dd8 e24111344f difficulty occasional
    insomnia_early.2: 16 71 0cac8c3964b6 74a515e8ba complains difficulty
    night_waking: 15 57 071006c6a48b 42f95c8731 during middle
    gets_up: 6 16 5642c1ff1a9d fd930263f9 bed
    gets_up_for: 4 11 a4bded423318 a052a8a6fd
    toilet_only: 5 19 96e6622909bf 6d9fbfa7b8
    back_to_sleep: 14 50 494efa557b04 94a9ac2772 asleep right
    back_to_sleep_time: 10 36 c1cba736f35e 66f179265d asleep
    wakes_repeatedly: 10 37 013e9f7b6536 b72a422fe3 during
    wakes_repeatedly_time: 14 48 4f68491a76f1 3f17a02238 back sleep
    unsettled_sleep: 12 59 317a44dc3b70 826ec77fcf disturbed restless
    unsettled_nights: 12 48 b0660cd614df cfd326e371 nights trouble
    insomnia_middle.0: 2 12 1256f83675d3 781bdfcee9
    insomnia_middle.1: 21 97 1abecc381cc2 f0fe9df955 difficulty occasional
    insomnia_middle.2: 25 97 5119d77151c9 c9bcf74e28 difficulty getting minutes
    final_waking: 17 65 d7789567ad0d 3ebd716e14 morning waking
    alarm: 13 47 6d2cc1ce9f4e 56f3a05518 alarm yourself
    usual_waking: 13 47 cc19e532a73f 40dbaab8e9 feel usually
    early_mornings: 10 47 377f6cfaaad2 3a4380a16b awakened
    insomnia_late.0: 2 12 1256f83675d3 781bdfcee9
    insomnia_late.1: 18 75 eaea00a55665 e76d407b92 difficulty occasional
    insomnia_late.2: 18 67 a5c4bee50139 75396da292 asleep difficulty
    sleeping_more: 10 44 15815c3f0bad 73e83c6240 sleeping
    sleeping_more_how_much: 3 11 f121ee8ff48c 023f56ee66
    weekend_sleep: 3 17 09ec002d32f1 bb08ed412f
    sleep_onset: 7 32 1c63b98ab795 7797557853 falling
    naps: 5 21 0d6f28e7a953 65d3d04467
    total_sleep: 7 30 b192ab784b5b db4a838d3a daily
    sleep_when_well: 11 43 d8db67b06e64 c12a7c15fa usually
    hypersomnia.0: 5 23 d76a7df4c860 84d4a7cce7
    hypersomnia.1: 8 33 502dcce4c7c8 227f0a1f7c increase
    hypersomnia.2: 6 27 61fc4a2e94f3 62c86c1478 increase
    appetite: 16 71 a9291d450541 eaf6b82876 appetite weight
    appetite_compared: 7 36 19c96bf6ffff 1176d9e8d2 appetite
    appetite_how_much_less: 5 20 72706e9946b8 5e929bdeab
    forcing_food: 8 30 36239359bb03 7cdaa22de4 yourself
    urged_to_eat: 9 32 6d2101d9ca35 8cf14b940b people
    missed_meals: 4 19 f03f7f32aa7c 85bcfaa5b4
    appetite_decrease.0: 1 4 140bedbf9c3f dc937b5989
    appetite_decrease.1: 12 72 6863ea0efbdf be1d6cc534 appetite encouragement
    appetite_decrease.2: 10 65 79a3c6998799 7115c543e1 significantly
    appetite_how_much_more: 5 20 88d33fcd1c9e 9139448f0e
    hungrier: 16 62 bb3975b5978d d3e27a7063 appetite greater
    hungrier_how_much: 20 70 7183bc6d26d0 16d1e0aa96 little somewhat
    appetite_increase.0: 1 4 140bedbf9c3f dc937b5989
    appetite_increase.1: 12 52 3c327f16151c b650eaaa2b appetite increase
    appetite_increase.2: 12 51 09cc98ccfdc0 5a91b0c862 appetite increase
    eating_more: 17 65 790fcf9204c2 7cac4c173e actually eating
    eating_more_how_much: 20 70 7183bc6d26d0 16d1e0aa96 little somewhat
    increased_eating.definition: 7 35 728d090371c5 a293704000 maintain
    increased_eating.0: 6 24 ea1564adb69b 235d954d58 eating
    increased_eating.1: 7 31 c0ae252cace1 f9cf71db75 increase
    increased_eating.2: 6 36 2e4efdc71fad e178b4c943 increase
    increased_eating.3: 6 30 681049d0da9f 2c7d42e964 increase
    craving: 14 59 6e6447f6d6c2 265e392565 craving starches
    craving_how_much: 24 100 433fb9325d35 073f5510c4 craving irresistible starches
    carbohydrate_craving.definition: 7 35 728d090371c5 a293704000 maintain
    carbohydrate_craving.0: 7 37 ae1cacf1e744 c7e44e43cd consumption
    carbohydrate_craving.1: 10 50 73b5ee65f5db f9af0ebb77 starches
    carbohydrate_craving.2: 8 38 b6c7749ca8bd 5993260343 craving
    carbohydrate_craving.3: 8 45 94b893e932e6 45a9759839 irresistible
    lost_weight: 9 44 9251a333c6ec 70e65abb3d depression
    lost_this_week: 8 31 070ec4d40f21 c44ed6cc56 weight
    lost_through_mood: 8 36 39eb2b797c24 83d182f8f1 depressed
    lost_how_much: 5 17 9a1a6743bf1f 0e1bc40e08
    clothes_looser: 10 38 0c29d8bb8472 7f27357114 clothes
    regained: 8 31 a0a1619a79f8 152c7399a0 gained
    regained_how_much: 2 7 ff4a48db9390 06a1ee61a3
    weight_loss_reported.0: 3 12 0261196fb3f8 4c88c57fb1
    weight_loss_reported.1: 7 40 0a7496c3f71c 65ef337c08 depression
    weight_loss_reported.2: 9 51 d7334d5fc9f6 f26a77bceb depression
    weight_loss_measured.0: 7 21 5067226f1123 9fc3d85c1a less
    weight_loss_measured.1: 7 21 9879e882f252 ef306b99f9 loss
    weight_loss_measured.2: 7 21 5a4bbb0f9785 01c84804a9 loss
    gained_weight: 9 46 13e6d1c96b95 95bd7b6c7a depression
    gained_this_week: 8 31 385155ee6daa c8e8860b29 weight
    gained_through_mood: 8 36 39eb2b797c24 83d182f8f1 depressed
    gained_how_much: 5 17 2269de877e1e f1a6a69fe7
    gained_in_all: 5 17 2269de877e1e f1a6a69fe7
    clothes_tighter: 10 39 f5f2b564914f f32c51aa03 clothes
    gain_changed: 8 31 a0a1619a79f8 152c7399a0 gained
    gain_changed_how_much: 2 7 ff4a48db9390 06a1ee61a3
    weight_gain_reported.0: 3 12 3c50382fd2c9 73611e5e30
    weight_gain_reported.1: 7 40 c568cc403f65 de2d5050bb depression
    weight_gain_reported.2: 9 51 6e11ec0b252d a383733035 depression
    weight_gain_measured.0: 7 21 967d32e5fc9b d7a44cf34c gain
    weight_gain_measured.1: 7 21 6db4651ed9f4 090a0351d3 gain
    weight_gain_measured.2: 7 21 fa295010c5cd d74517af02 gain
    energy: 8 32 bf549fac867b 6c277f821b energy
    tired: 4 16 4b60e6d16950 0541a75572
    tired_how_much: 10 31 76f571fa1574 de3b6be81e been
    aches: 9 33 0a2ecca3a103 8dc00fcfdc aches
    back_or_muscles: 6 31 ff586afd5638 e4c526b9c9 backaches
    aches_how_much: 10 31 76f571fa1574 de3b6be81e been
    heaviness: 11 44 abbea5a5f8d0 b763407aff heaviness
    tires_easily: 13 59 e3914c3420e9 a06cad039a feeling getting
    somatic_general.0: 1 4 140bedbf9c3f dc937b5989
    somatic_general.1: 28 150 a11a029c62c0 d02ae12277 backaches fatigability intermittent
    somatic_general.2: 13 74 639308199344 8c17b0bca9 persistent significant
    fatigability.definition: 11 50 9457222508cb ead39473e1 feelings
    fatigability.0: 7 32 01f27d061cd0 ecfc945583 fatigued
    fatigability.1: 17 87 d934ffad4f1d da15d391be fatigued significantly
    fatigability.2: 16 64 57d1a7ecb102 4c640b3f62 fatigued least
    fatigability.3: 7 29 2e72dd9017b0 7f74f409fe fatigued
    fatigability.4: 6 26 cab8536c60a0 1c6c7775ac fatigued
    libido: 21 100 9be5c6af0813 ce6c123375 depression sometimes
    libido_meaning: 13 61 93c8063e5168 de01438012 activity interest
    libido_changed: 16 64 ee03144f485f ac0907c060 feeling interest
    libido_how_much: 13 59 772ebefa3cca db8a2d83d0 compared depressed
    libido_little_or_lot: 9 25 2ac8cecbfe83 9bacb0b1ac little
    genital_symptoms.definition: 7 39 83d8a2a5adb6 cd9c12a5c1 disturbances
    genital_symptoms.0: 1 6 5ad38304b535 84fd36f7cb
    genital_symptoms.1: 6 33 f0703acf4d2b 24175d6e3d interest
    genital_symptoms.2: 7 31 0b5b87f3ca1c 327c95edb6 interest
    self_critical: 18 84 18019537585f 02df061fa0 feeling yourself
    self_critical_thoughts: 5 24 f044819e1d3c 302cde49ee
    not_as_good: 21 81 0c172aa411a5 899f7f3d3c during respect
    others_better: 9 37 a9f42b82b098 6ff89524aa better
    inferior: 14 54 0795b5e73904 8aa48e8178 during inferior
    worthless: 10 45 91ebb93017da 8dc8fa5042 worthless
    inferior_how_often: 11 42 e20384432749 7d226f5514 during
    guilty: 13 59 77827bff4c0e 390e2e2a8e anything feeling
    guilty_thoughts: 5 24 f044819e1d3c 302cde49ee
    old_guilt: 9 39 7436a6ac97a9 2fa88717aa happened
    guilty_how_often: 10 43 16b0926b185c cf7a893397 thought
    deserved: 13 63 db88c357b1d7 ac1a19b5cb depression yourself
    voices: 12 52 bd4c379666f5 87bd0234ce hearing visions
    voices_describe: 4 15 4ba615770e1c 809ee23441
    guilt.0: 1 6 5ad38304b535 84fd36f7cb
    guilt.1: 8 35 078eb7ae0553 dcd7593c43 reproach
    guilt.2: 17 80 25b8dde8b692 d280d98b01 feelings rumination
    guilt.3: 13 73 3adf27683a91 b910215766 delusions punishment
    guilt.4: 11 82 408dea3437ed f27c556bec hallucinations
    worthlessness.definition: 7 54 76a4e97de661 b3ad589b26 worthlessness
    worthlessness.0: 9 41 5a1a0a2c44bb e2e327e94b inferiority
    worthlessness.1: 9 55 1d879312ffcc 22141c19af inferiority
    worthlessness.2: 15 78 2e208fb58723 c436a56c92 inferiority persistent
    worthlessness.3: 28 152 5463ffc5792a 99128f73f1 inferiority persistent worthlessness
    worthlessness.4: 8 53 222fda65f4aa b43dcf2acc worthlessness
    not_worth_living: 13 54 2376f2d68d35 8eb046543c living thoughts
    better_off_dead: 8 36 4413216838ad dba18a50b0 thinking
    self_harm: 9 44 6d306764ec07 90a877f34a thoughts
    self_harm_thoughts: 5 23 1c02e0b355c0 f7361abdb4
    self_harm_acts: 8 41 661c5af4cd06 6ef113f8ed actually
    suicidality.0: 1 6 5ad38304b535 84fd36f7cb
    suicidality.1: 6 25 40af3a6066bc 527bcfb42d living
    suicidality.2: 12 50 3f023063fe9f ba5fd99e4d possible thoughts
    suicidality.3: 4 22 bf6576c10ba8 e09bc58127
    suicidality.4: 3 17 eb3cd7b29947 9f9de0d8f8
    anxious: 10 44 8a65228f32cf 08215bcadf anxious
    anxious_more: 8 28 ad589b32b68d 7ead99f3f2 normal
    irritable: 8 39 c3ecae0f2c29 68fd81d10e irritable
    irritable_how_bad: 5 15 a9887c3141b3 038021d2f5
    small_worries: 15 73 db7e80baeabc 201eb71c2a ordinarily worrying
    small_worries_example: 4 18 1dcc3cbc8f05 aa0a4de20c
    big_worries: 11 49 ccdb64e32b71 4c647792a7 problems
    anxious_how_often: 10 37 7c5f0791f99a 1af179d46e often
    anxiety_interferes: 8 41 977d9e68ca68 9a269983b9 difficulties
    anxiety_interferes_example: 4 18 1dcc3cbc8f05 aa0a4de20c
    anxiety_psychic.0: 2 12 1256f83675d3 781bdfcee9
    anxiety_psychic.1: 6 46 910ec5543f43 0df4388967 irritability
    anxiety_psychic.2: 8 51 095263b75226 2f775abe3d distress
    anxiety_psychic.3: 15 94 963407c2c0ad 0198a9eecd apprehensive functioning
    anxiety_psychic.4: 6 54 89ce747ea93f 1629cdb29d incapacitating
    focus: 9 40 b45f5e10420f 6f474efd9b concentration
    can_focus: 15 59 2f5a7fb74a07 8a92c49864 reading watching
    indecisive: 22 90 af77a3ed6633 42d4330d0a decisions difficult
    focus_and_decisions.0: 9 45 2d12320ac00e 575dde3ba2 concentrate
    focus_and_decisions.1: 9 59 f7954b8ce0a3 eb474423b7 occasionally
    focus_and_decisions.2: 11 53 0791e6df1259 bd9ccde00d attention
    focus_and_decisions.3: 12 63 5988ff4de246 8926dfa445 concentrate decisions
    bodily_symptoms: 15 62 91218dfc76c4 98ba3561e2 following physical
    symptom_bother: 11 43 b79a4e921ac9 3c470467ed bothering
    symptom_how_bad: 5 17 b400dd594cb5 3554c6f3e8
    symptom_how_often: 12 38 8701a9a3776f 52b180c5e3 have often
    symptom_interferes: 13 67 96ae3a8e7bb8 41abfa581a activities functioning
    anxiety_somatic.0: 2 10 b6c05e087be7 3372d1ec53
    anxiety_somatic.1: 10 62 c61e6555f53f 44d7c9c537 infrequently
    anxiety_somatic.2: 13 83 3e86e5268f38 ea6d21c51d activities interference
    anxiety_somatic.3: 5 40 b5a78fa1bc3b 503f4a2741
    anxiety_somatic.4: 1 14 fe8cf9b3e642 53da82bb09
    health_focus: 26 117 b6c65be4e3e9 2f1ac754da compared physical thinking
    fears_illness: 11 51 53a26c4f99dc 6284aa09f2 physically
    preoccupied: 7 36 21e0d9d87bf3 8c1318eeb2 preoccupied
    fears_disease: 12 51 19ffb8abfbad f3523d8eae illness specific
    complains: 9 42 31740dd5aab5 fbe9998e56 physically
    seen_doctor: 8 36 95fb1ee92f9e 78f7e142be problems
    doctor_said: 5 19 7ebc606a26b9 9888922ce9
    hypochondriasis.0: 2 10 b6c05e087be7 3372d1ec53
    hypochondriasis.1: 15 96 7c1a9ea71d0e 8c34ee19bf inappropriate reassurance
    hypochondriasis.2: 20 128 2ac5118922b8 bac9ddfd37 preoccupation reassurance
    hypochondriasis.3: 27 154 87c853f8cacf be427bfb8c complaints exaggerated unrealistic
    hypochondriasis.4: 2 24 9fbacba22345 110c09ad2c
    insight.0: 9 55 7cf8cd930f9a bc4091908c acknowledges
    insight.1: 14 73 634b0cb95528 2ee9d8071b acknowledges attributes
    insight.2: 5 19 b297c31d0b31 61af62d59f
    agitation.0: 1 4 140bedbf9c3f dc937b5989
    agitation.1: 6 44 bcea34cca15a e369ec98e4 restlessness
    agitation.2: 11 62 f5400467e601 ab1ea53292 restlessness
    agitation.3: 8 41 09ed660cb78e e3bbac11f1 cannot
    agitation.4: 15 86 32d698335a5a ec847aa7e9 agitation conducted
    retardation.definition: 12 76 0051a22529ee 83c9d08869 concentrate decreased
    retardation.0: 4 22 db0f327fd6d9 630deb1143
    retardation.1: 7 54 be3bc66eb907 94a14184c9 psychomotor
    retardation.2: 15 100 c9b47f724a24 5dfffcefd8 difficulty retardation
    retardation.3: 8 60 689292b3cb25 5469e0fc00 psychomotor
    retardation.4: 7 55 17d9f041d0c8 788c04674d retardation
    daily_pattern: 23 104 e318fca1d8a3 d1ed5da72a afternoon particular
    daily_dip: 13 53 9b76b2fb8565 5dceea0e6d afternoon evening
    daily_dip_size: 17 57 567d5b40b134 f1b77c5ba8 little worse
    daily_pattern_days: 10 37 acccf76cf8c1 7df3cb2a96 happen
    diurnal_timing.0: 6 34 bcccb5be2e48 68d6ea05c0 currently
    diurnal_timing.1: 4 9 440d31dcddb9 a1585150e7
    diurnal_timing.2: 4 9 06f9772d4679 3500e3dff6
    diurnal_timing.3: 3 16 21623caa1fde d5a4341a78
    diurnal_severity.0: 1 4 140bedbf9c3f dc937b5989
    diurnal_severity.1: 1 4 8290c5837387 329d817227
    diurnal_severity.2: 1 6 3bb61db1bc03 aa93f64a30
    unreal: 31 122 7534663790ea 3ee3eb12b4 everything feeling strange
    outside_self: 18 78 8a4286b93e00 ab7b3628c9 watching yourself
    unreal_describe: 5 24 0379423e03fe 82ea982d95
    unreal_how_often: 5 21 a1d75f70d455 0f0a292b51
    unreal_how_bad: 5 15 a9887c3141b3 038021d2f5
    unreal_days: 12 51 0dd9bccb8e73 0f669e16d6 during feelings
    unreal_interferes: 8 32 a673d74163cb 310f7361ec interfere
    depersonalization.definition: 8 43 83a9a1590a26 6dfd4418b4 nihilistic
    depersonalization.0: 1 6 5ad38304b535 84fd36f7cb
    depersonalization.1: 4 26 00f4b472f645 d402a53a39
    depersonalization.2: 6 40 7a410e5136a7 65a94e6bc2 persistent
    depersonalization.3: 6 40 d7f7b7b30169 3f77c21d59 persistent
    depersonalization.4: 10 72 d1833b61b74f 2231c37b1c incapacitating
    persecuted: 19 72 e61f56a9db68 820bc890fd anyone thought
    talked_about: 8 38 88c4c44e0841 d43e77fa76 talking
    suspicion_describe: 4 15 de08b9897c2a 740cc0975f
    suspicion_who: 3 9 0232787f6e75 2825f78a42
    suspicion_how_often: 2 8 d9c7e0adb96a ddc79ba14c
    paranoia.definition: 5 49 be113f39f932 41ee1b58f9
    paranoia.0: 1 4 140bedbf9c3f dc937b5989
    paranoia.1: 2 22 ae49c31282ad 2b2b88be1f
    paranoia.2: 5 37 d48868794fb0 bbf162423d
    paranoia.3: 7 46 b6af0434707d e8ac1d4ce3 malevolence
    paranoia.4: 9 45 0fd6dc98fe6f 1ba4a29ea4 delusional
    compulsions: 29 120 984347bc849f 35499a165d checking several washing
    compulsions_example: 6 21 6e34f671c7d6 a0216e28ad example
    intrusive_thoughts: 21 82 447f075d9f26 3b2c070c50 running thoughts
    intrusive_example: 6 21 6e34f671c7d6 a0216e28ad example
    obsessions_how_often: 20 93 c7dca254e9f3 b1bd11d590 disturbing repetitive
    obsessions_interfere: 10 70 0199cf834f2f 5508271f50 disturbing
    obsessions.definition: 2 21 66df2ede0d86 e1e3a6ace8
    obsessions.0: 1 6 5ad38304b535 84fd36f7cb
    obsessions.1: 1 4 8290c5837387 329d817227
    obsessions.2: 1 6 3bb61db1bc03 aa93f64a30
  # Texts with a typing error in the EMBARC copy. They are installed as printed, and never verified.
  garbled:
    effort_how_much: 12 40 4e88541454d1 a5d50c7bc7 hard yourself
    irritable_example: 6 23 aab51bab65ad 33a32a16e4 example
  note: >-
    The EMBARC copy cuts the overview short and garbles the list of bodily symptoms, so type those from
    a better copy. It also runs the two columns of H1 and H23 together.
