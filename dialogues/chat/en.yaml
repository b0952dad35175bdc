# Everything that a chat or a call says besides the probes. Nothing is generated.
# {clinician}, {contact} and {read_when} come from the study's settings.

says:
  opening: >-
    Hello. This is an automated interview about how you have been lately. No person is typing these
    questions. Your answers will be read by {clinician} and the study team {read_when}.
  not_for_emergencies: >-
    This is not an emergency service, and there may be nobody watching as you write. If you need help now,
    contact {contact}, or your local emergency number.
  how_it_works: Answer in your own words. You can skip a question, take a break or stop at any time.
  consent: Do you agree to go ahead?
  consent_again: Please answer yes if you agree to go ahead, or no if you don't.
  declined: That's fine. No questions will be asked unless you change your mind. You can close this now.
  more: Could you tell me a little more about that?
  # After a non-answer, by what the probe asks for.
  more_severity: If nought is not at all, and ten is as much as it could be, what number would you give it?
  more_weight: Roughly how many pounds or kilos? A guess is fine.
  more_days: About how many days of the seven?
  more_times: About how many times? A guess is fine.
  more_hours: Roughly how many hours? A guess is fine.
  more_minutes: Roughly how many minutes, or hours? A guess is fine.
  more_since: Roughly how many weeks, months or years ago was that?
  more_example: Could you give me just one example?
  touched_on: You've touched on this, but I need to ask.
  told_a_little: You've told me a little already.
  you_said: You said earlier, “{quoted}”
  check: I think you've told me this. If there's nothing to add, just say “as I said”.
  because_of_earlier: Because of what you've told me, I need to ask this too.
  last_well: Thinking back, when did you last feel well, like your usual self?
  clarify: I want to be sure I've understood. Would you say that's closer to yes or to no?
  may_not_apply: If this one doesn't apply to you, just say so.
  from_the_team: This question is from a member of the study team.
  in_other_words: "Put another way: {paraphrase}"
  no_right_answer: There's no right or wrong answer. Say how it has been for you, as you understand the question.
  repeat: Here it is again.
  skipped: That's fine. We'll leave that one.
  back: Here is the last question again. Your new answer will replace the old one.
  no_way_back: This is the first question.
  progress: We're on part {part} of {parts}.
  paused: Take as long as you need. Your answers are saved. Tell me when you're ready to go on.
  stopped: We've stopped. Your answers so far are saved, and will be read. You can close this now.
  withdrawn: >-
    I've stopped, and will ask nothing more. I've passed your request to the study team, who will deal with it and
    with your answers so far. You can close this now.
  cannot_answer: I'm a computer, so I can't answer that, but the study team will see what you asked.
  who_is_told: >-
    Your answers will be read by {clinician} and the study team. I can't promise to keep anything secret, so please
    ask them who else might be told.
  ways_to_leave: >-
    You can say “skip” to leave out a question, “a break” to rest, or “stop” to finish for now. To leave the study,
    say “I withdraw”.
  still_withdrawn: That's all right. I've passed on your request, and will ask nothing more.
  written_down: I've written that down for the study team.
  welcome_back: Let's carry on.
  safety: >-
    Thank you for telling me. I've marked this for {clinician}, but they may not see it straight away.
  safety_again: Thank you for telling me. I've marked that for {clinician} too.
  safety_brief: I've marked that too.
  marked: I've marked some of your answers for {clinician}, who may not see them straight away.
  contact_again: Remember that you can contact {contact} at any time.
  offer: I'd like to ask you a few questions about that now, and then come back to where we were. Shall we go on with those?
  offer_declined: That's fine. I'll ask about it later.
  back_to_earlier: Thank you for answering those. Now I'd like to go back to where we were.
  we_were_at: You had just answered the question, “{quoted}”
  help: If you feel unsafe, or need to talk to someone now, contact {contact}, or your local emergency number.
  go_on_or_stop: Would you like to go on, or stop here?
  finished: That was the last question. Thank you. Your answers are saved, and will be read {read_when}.
  closed: This conversation has finished, or its link is no longer in use. The study team can help.
  not_saved: That could not be saved just now. Your words are still here, so please try again in a moment.
  not_opened: The conversation can't be opened just now. Please try again in a little while.
  not_sent: What you last wrote may not have been sent.
  passed_on: I've passed what you wrote to the study team, but they may not see it straight away.
  not_told: The study team may not have been told. If you can, please speak to one of them now.
  too_long: That is too long to send at once. Please shorten it, and send the rest after.
  too_fast: That was too many at once. Please wait a moment, and try again.
  no_microphone: I can't use your microphone. Allow it in your browser and try again, or carry on without it.
  call_ended: The call has ended. You can go on by typing, or choose “Talk instead” to talk again.
  call_ended_at_break: The call has ended. To type your answers, choose “Go on”. To talk again, choose “Talk instead”.
  call_ended_at_choice: The call has ended. You can answer with the buttons below, or choose “Talk instead” to talk again.
  call_over: The call has ended.
  offline: The connection was lost. Your words are kept here, and I'll keep trying.
  moved_on: The conversation has moved on in another window. Your words are still in the box.
  moved_on_no_draft: The conversation has moved on in another window. This is where it is now.

  # Only an interview by voice has these.
  pin: This is a call from the study. Please key in your PIN, and then press hash.
  pin_wrong: That PIN was not right. Please key it in again, and then press hash.
  pin_goodbye: Please contact the study team. Goodbye.
  full: All of our lines are in use. Please try again in half an hour. If you need help now, call your local emergency number.
  full_in_browser: Talking is not possible just now, as all of our lines are in use. You can carry on in writing.
  recording: >-
    One more thing. May we keep the sound of this call, for the study team to listen to? The interview is the same
    either way. Please say yes or no.
  recording_again: >-
    May we keep the sound of this call, for the study team to listen to? The interview is the same either way.
    Please say yes or no.
  recording_kept: Thank you. The sound will be kept.
  recording_not_kept: That's fine. The sound will not be kept, only the words.
  call_again: This is the automated interview again. Let's carry on where we were.
  still_there: Take your time. I'm still here.
  keys: I haven't heard anything, so I'll ask again. You can also press 1 for yes, or 2 for no.
  nothing_heard: I haven't heard anything, so I'll ask again.
  cut_in: I'm sorry, I cut in.
  goodbye: I can't hear you, so I'll end the call. Your answers so far are saved, and you can come back to finish.
  misheard: I'm sorry, I didn't catch that.
  slower: I'll speak more slowly.
  finish_question: I need to ask this one in full.
  confirm_no: I want to be sure that I heard you. Was that a yes, or a no? You can also press 1 for yes, or 2 for no.
  transfer_offer: If you'd like me to put you through to someone now, say “put me through”, or press 9.
  putting_through: I'm putting you through now. Please stay on the line.
  not_put_through: I'm sorry, I couldn't put you through.
  not_recognised: "[speech that could not be transcribed]"
  call_not_saved: I'm sorry, I couldn't save that just now. Please say it again.

# What an interview by voice says in place of the sentence of the same name.
spoken:
  opening: >-
    Hello. This is an automated interview about how you have been lately. I am a computer, not a person. Your answers
    are written down, and will be read by {clinician} and the study team {read_when}.
  not_for_emergencies: >-
    This is not an emergency service, and there may be nobody listening. If you need help now, contact {contact}, or your
    local emergency number.
  how_it_works: >-
    Answer in your own words, and take your time. You can say repeat that, slower, skip, go back, a break, or stop.
    You can also press 1 for yes, 2 for no, 3 to repeat, and 0 for help.
  consent_again: Please say yes if you agree to go ahead, or no if you don't.
  declined: That's fine. No questions will be asked. Goodbye.
  paused: Take as long as you need. Say “go on” when you're ready, or hang up and come back later.
  stopped: We've stopped. Your answers so far are saved, and will be read. You can come back to finish.
  withdrawn: >-
    I've stopped, and will ask nothing more. I've passed your request to the study team, who will deal with it and
    with your answers so far.

# What a call in a browser says in place of those, since it has no keys to press.
in_browser:
  how_it_works: >-
    Answer in your own words, and take your time. You can say repeat that, slower, skip, go back, a break, or stop.
  keys: I haven't heard anything, so I'll ask again.
  confirm_no: I want to be sure that I heard you. Was that a yes, or a no?

# After an answer. None of them judges it, advises or praises.
acknowledgements:
  plain: [Thank you., I see., Thanks., I understand.]
  hardship: [That sounds hard., I'm sorry to hear that., That sounds difficult.]
  loss: [I'm very sorry.]
  disclosure: [Thank you for telling me., I understand., Thank you.]

# Each of these is also among the phrases in en-phrases.yaml, so a button and typing do the same.
buttons:
  agree: Yes, I agree
  refuse: No, thank you
  go_on: Go on
  not_now: Not now
  confirm: As I said
  stop: Stop
  decline: I'd rather not say
  back: Go back
  pause: Take a break

page:
  title: Interview
  answer: Your answer
  send: Send
  talk: Talk instead
  type_instead: Type instead
  listening: Listening
  speaking: Speaking
  thinking: One moment
  still_listening: I'm still listening.
  heard: What I heard
  earlier: The conversation so far
  help: Get help now
  progress: Part {part} of {parts}
  needs_script: This page needs JavaScript. Please turn it on, or ask the study team for another way.
