from collections import Counter

import pytest


@pytest.fixture
async def venue(boss):
    await boss.say("/rooms add Hall 400 seats with stage, Studio 60 seats")
    return boss


@pytest.fixture
async def staffed(venue):
    """The Fair, on 28 and 29 December, is published with its crew of two."""
    await venue.say("/staff add Ana, Ben, Cho, Dev wage 10")
    await venue.say("/event add Fair 28-29 Dec, room Hall, crew 2")
    await venue.publish()
    return venue


async def test_from_an_empty_venue_to_a_crew_members_schedule(boss):
    await boss.say("/settings kind venue")
    assert "Which rooms do you have?" in await boss.say("/plan")
    assert "Which event would you like" in await boss.say("Hall 400 seats, Studio 60 seats")
    booked = await boss.say("Book Fair 2 days 29-31 Dec, 300 seats, crew 1 usher 10-16")
    assert "Book Fair booked for" in booked
    await boss.say("/event Book Fair move 30 Dec")
    await boss.press("Change it")
    await boss.press("Set-up crew")
    await boss.say("1 rigger")
    await boss.say("/staff add Ana role usher\nBen role rigger")
    ana, ben = await boss.invite("Ana"), await boss.invite("Ben")

    await boss.publish()

    schedule = await ana.say("/myschedule")
    assert "Wed 30 Dec · 10:00–16:00 Day, usher, Book Fair in Hall" in schedule
    assert "Thu 31 Dec · 10:00–16:00 Day, usher, Book Fair in Hall" in schedule
    assert "Tue 29 Dec · 09:00–17:00 Day B, rigger, setting up Book Fair in Hall" in ben.news()


async def test_the_demo_is_the_papers_example(world):
    boss = world.person("Boss")
    await boss.say("/demo venue")

    calendar = await boss.say("/bookings")

    assert "8 of 8 events are booked. They cost US$76. Proved best." in calendar
    assert "in use 81% of the time" in calendar  # 29 of 36 room-days.
    assert len(calendar.photos) == 1
    assert "Every hour is covered" in await boss.press("Plan next week")


async def test_an_event_by_dialog(venue):
    await venue.say("/event add")
    assert "When is Gala?" in await venue.say("Gala")
    assert "“soon” is not a date" in await venue.say("soon")
    assert "Gala booked for Tue 12 Jan – Wed 13 Jan" in await venue.say("12-13 Jan")
    await venue.press("Change it")
    await venue.press("Seats")
    assert "300 seats" in await venue.say("300")
    assert "Gala · Tue 12 Jan – Wed 13 Jan in Hall" in await venue.say("/event")
    assert "1 Jan – 31 Jan" in await venue.say("/bookings January")


async def test_a_provisional_event_takes_its_second_choice_to_make_room(venue):
    await venue.say("/event add Fair 11 Jan or 18 Jan, needs stage")

    reply = await venue.say("/event add Gala 11 Jan, 200 seats")

    assert "Gala booked for Mon 11 Jan in Hall" in reply
    assert "Fair moves to Mon 18 Jan in Hall" in reply
    assert "1 has its first choice" in await venue.say("/bookings")


async def test_a_confirmed_event_never_moves_and_is_named_as_the_obstacle(venue):
    await venue.say("/event add Fair 11 Jan or 18 Jan, room Hall, confirmed")

    reply = await venue.say("/event add Gala 11 Jan, 200 seats, value 9000")

    assert "Gala does not fit.\nIn its way: Fair (confirmed)." in reply
    assert "Take Mon 18 Jan" in reply.labels  # The same weekday.
    assert "Gala booked for Tue 12 Jan in Hall" in await venue.press("Take Tue 12 Jan")


async def test_a_small_event_leaves_the_large_room_free(venue):
    assert "Tue 12 Jan in Studio" in await venue.say("/event Talk 12 Jan 7pm, 30 people")
    assert "fits.\nWed 13 Jan in Studio" in await venue.say("/bookings Talk 13 Jan, 30 people")
    assert "Talk 2 booked for Wed 13 Jan in Studio" in await venue.press("Take Wed 13 Jan")
    assert "in Studio · provisional · no crew yet" in await venue.say("/event")
    await venue.say("/event Talk confirm")
    assert "one event a day" in await venue.say("/bookings 12 Jan 9am in Studio")


async def test_crews_follow_a_change_of_time_and_a_confirmed_event_is_offered_its_move(venue):
    await venue.say("/event add Wedding 9 Jan 12:00, crew 2 10-16, confirmed")

    assert "Crew: 2 people, 12:00–18:00" in await venue.say("/event Wedding time 2")
    await venue.say("/event Wedding 16 Jan")
    assert "Wedding moves to Sat 16 Jan" in await venue.press("Move it to Sat 16 Jan")


async def test_the_shifts_of_events_that_are_gone_make_way(venue):
    await venue.say("/event add Fair 5 Jan crew " + ", ".join(f"1 08:{n:02}-18" for n in range(15)))
    await venue.say("/event cancel Fair")

    assert "New shift for crews: Day 10:00–12:00" in await venue.say(
        "/event Talk 6 Jan crew 1 10-12"
    )


async def test_the_more_valuable_event_is_booked(venue):
    await venue.say("/event add Fair 11 Jan, room Hall, value 100")

    reply = await venue.say("/event add Gala 11 Jan, room Hall, value 200")

    assert "Gala booked" in reply
    assert "Fair does not fit" in reply
    assert "Fair booked" in await venue.say("/event cancel Gala")


async def test_closed_dates_set_up_days_and_penalties_steer_the_dates(venue):
    await venue.say("/rooms Hall closed 11 Jan")
    await venue.say("/rooms closed 16 Jan")
    await venue.say("/rooms penalty 12 Jan 50")

    reply = await venue.say("/event add Fair 1 day 11-17 Jan, rooms 2, set-up 1 day, clear-down 1")

    assert "Fair booked for Thu 14 Jan in Hall + Studio" in reply


async def test_an_enquiry_changes_nothing_until_a_date_is_taken(venue):
    await venue.say("/event add Fair 11 Jan or 18 Jan, room Hall")
    await venue.say("/event add Gala 12 Jan, room Hall, confirmed")

    answer = await venue.say("/bookings Wedding 1 day 11-12 Jan, 200 guests")
    assert "Wedding fits if provisional events move." in answer
    assert "Fair would move to Mon 18 Jan in Hall." in answer
    assert "Take Tue 12 Jan" not in answer.labels
    assert "Wedding" not in await venue.say("/event")

    taken = await venue.press("Take Mon 11 Jan")
    assert "Wedding booked for Mon 11 Jan in Hall" in taken
    assert "Fair moves to Mon 18 Jan" in taken


async def test_a_move_onto_a_confirmed_event_is_declined_and_keeps_the_booking(venue):
    await venue.say("/event add Fair 11 Jan room Hall confirmed\nGala 12 Jan room Hall confirmed")

    assert "In its way: Gala (confirmed)" in await venue.say("/event Fair move 12 Jan")
    assert "Fair · Mon 11 Jan in Hall · confirmed" in await venue.say("/event")


async def test_crews_of_events_at_the_same_time_add_up_with_the_usual_need(venue):
    await venue.say("/event add Fair 28 Dec crew 2\nTalk 28 Dec crew 1, 1 technician")
    await venue.say("/need mon 1")
    await venue.say("/staff add Ana role technician\nBen, Cho, Dev, Eli, Fay")
    ana = await venue.invite("Ana")

    assert len(await venue.publish()) == 5
    assert "technician, Talk in" in ana.news()


async def test_moving_an_event_drafts_the_new_roster(staffed):
    reply = await staffed.say("/event Fair move 31 Dec")

    assert "Draft for 28 Dec – 3 Jan" in reply
    dates = Counter(row["date"] for row in await staffed.shifts())
    assert dates == {"2026-12-31": 2, "2027-01-01": 2}


async def test_cancelling_one_of_two_events_frees_only_its_crew(staffed):
    before = await staffed.shifts()
    await staffed.say("/event add Talk 28 Dec, crew 2")
    await staffed.press("Publish")
    assert len(await staffed.shifts()) == 6

    assert "changes the published roster for 2 people" in await staffed.say("/event cancel Talk")
    assert await staffed.shifts() == before


async def test_a_crew_keeps_its_people_when_its_hours_change(staffed):
    crew = [row["employee"] for row in await staffed.shifts()]

    await staffed.say("/event Fair crew 2 11-19")

    after = [(row["employee"], row["start"]) for row in await staffed.shifts()]
    assert after == [(name, "11:00") for name in crew]


async def test_a_change_of_room_reaches_the_crew(staffed):
    member = await staffed.invite((await staffed.shifts())[0]["employee"])

    await staffed.say("/event Fair room Studio")
    await staffed.press("Publish")

    assert "Fair in Studio" in member.news()


async def test_an_event_whose_crew_has_been_told_does_not_move_for_a_better_date(venue):
    await venue.say("/staff add Ana, Ben")
    await venue.say("/event add Gala 28 Dec room Hall\nFair 28 Dec or 30 Dec room Hall crew 1")
    await venue.publish()

    assert "Fair moves" not in await venue.say("/event cancel Gala")


async def test_the_weekly_job_rosters_the_crews(world, staffed):
    await staffed.say("/event add Gala 5 Jan crew 3")
    await staffed.say("/weekly thu 17:00 auto")

    await world.travel("2026-12-31 17:01")

    assert "Published 4 Jan – 10 Jan" in staffed.news()
    assert [row["date"] for row in await staffed.shifts()] == ["2027-01-05"] * 3


async def test_an_event_under_way_stays_and_one_that_is_over_drops_out(world, staffed):
    await world.travel("2026-12-29 08:00")
    assert "In its way: Fair" in await staffed.say("/event add Gala today, room Hall, value 900")

    await world.travel("2027-01-04 08:00")
    assert "0 of 0 events" in await staffed.say("/bookings")


async def test_events_sent_in_a_burst_are_all_booked(world, venue):
    for number in range(1, 7):
        last = venue.user.say(f"/event add Talk{number} 1 day 11-13 Jan")
    await world.settle(last)

    assert "6 of 6 events are booked" in await venue.say("/bookings")


async def test_every_crew_gets_shifts_and_a_long_day_gets_two(venue):
    await venue.say("/staff add Ana, Ben, Cho")
    assert "New shift for crews: Night 20:00–23:00" in await venue.say(
        "/event add Gig 28 Dec crew 1 20-23"
    )
    await venue.say("/event add Talk 30 Dec crew 1\nFair 2 Jan crew 1 7-23")
    assert "New shift" not in await venue.say("/event add Quiz 31 Dec crew 1 20-23")

    assert [(row["date"][-2:], row["start"], row["end"]) for row in await venue.publish()] == [
        ("28", "20:00", "23:00"),
        ("30", "09:00", "17:00"),
        ("31", "20:00", "23:00"),
        ("02", "07:00", "15:00"),
        ("02", "15:00", "23:00"),
    ]


async def test_the_managers_own_shifts_serve_until_the_list_is_full(venue):
    await venue.say("/shift add " + ", ".join(f"S{n} 08:{n:02}-18:00" for n in range(19)))

    reply = await venue.say("/event add Fair 5 Jan crew 1 10-16, 1 19-21, 1 21-23")

    assert "New shift for crews: Late 19:00–21:00." in reply
    assert "No shift covers a crew's 21:00–23:00" in reply


async def test_set_up_comes_before_and_clear_down_after(venue):
    await venue.say("/staff add Ana, Ben, Cho")
    await venue.say(
        "/event add Ball 30 Dec set-up crew 1 21-23, crew 1 20:00-02:00,"
        " clear-down crew 1 02:00-04:00"
    )

    starts = [(row["date"], row["start"]) for row in await venue.publish()]
    assert starts == [("2026-12-29", "21:00"), ("2026-12-30", "20:00"), ("2026-12-31", "02:00")]


async def test_weekdays_close_for_good_and_open_again(venue):
    await venue.say("/rooms closed sundays")
    assert "every week, or only this once?" in await venue.say("/rooms Hall closed mon")
    await venue.press("Every week")

    assert "Tue 9 Mar" in await venue.say("/event add Fair 1 day 7-9 Mar in Hall")
    await venue.say("/event Fair 14 or 15 Mar")
    assert "Fair booked for Mon 15 Mar" in await venue.say("/rooms Hall open mondays")
    assert "Fair moves to Sun 14 Mar" in await venue.say("/rooms open 14 Mar")


async def test_known_names_go_before_verbs_and_an_unknown_size_is_told(venue):
    await venue.say("/rooms add New Wing")
    booked = await venue.say("/event add Ask the Expert 20 Jan 7pm, 1,000 people, crew 1")
    assert "I do not know the size of New Wing" in booked
    assert "Crew: 1 person, 19:00–23:00" in booked

    assert "New Wing · 1200 seats" in await venue.say("/rooms New Wing 1200 people")
    assert "moves to Fri 22 Jan" in await venue.say("/event Ask the Expert dates 22 Jan")
    assert "For example" not in await venue.say("/event #99 confirm")


async def test_a_confirmed_event_changes_room_when_told_and_keeps_it_when_moved(venue):
    await venue.say("/event add Party 5 Jan in Hall")
    assert "Party · Tue 5 Jan in Hall · confirmed" in await venue.say("/event Party confirm")

    assert "Party · Tue 5 Jan in Studio" in await venue.say("/event Party room Studio")
    assert "moves to Thu 7 Jan in Studio" in await venue.say("/event Party rooms any move 7 Jan")
    await venue.say("/event add Talk 7 Jan")
    assert "Talk has Hall on" in await venue.say("/event Party room Hall")


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("/event add Expo 5 days 11-13 Jan", "Expo lasts 5 days, and its window from"),
        ("/event add Expo 2026-12-01", "is in the past, so Expo cannot be held then"),
        ("/event add Expo 14 Jan room Attic", "There is no room called Attic."),
        ("/event add Expo 14 Jan 900 seats", "Expo needs 900 seats, which no room has."),
        ("/event add Expo 14 Jan 3 rooms", "Expo needs 3 suitable rooms"),
        ("/event add Expo today set-up 1", "Expo would have to begin, or be set up, in the past."),
        ("/event add Fair 14 Jan", "There is already an event called Fair"),
        ("/rooms Hall closed 11 Jan", "Fair is confirmed in Hall on"),
        ("/rooms remove Hall", "Fair needs 300 seats, which no room has."),
        ("/event Fair 14 Jan", "its dates change only if you move it"),
    ],
)
async def test_bad_input_is_refused_by_name_and_the_other_events_stay(venue, line, sentence):
    await venue.say("/event add Fair 11 Jan, 300 seats, confirmed")
    before = (await venue.say("/event")).text

    assert sentence in await venue.say(line)
    assert (await venue.say("/event")).text == before


async def test_one_bad_line_of_a_list_loses_no_other(venue):
    reply = await venue.say("/event add Fair 11 Jan\nExpo 14 Jan room Attic\nGala 12 Jan")

    assert "There is no room called Attic." in reply
    assert "Added Fair and Gala." in reply
