"""The names that people give their columns, and the words that they put in cells."""

import re
import unicodedata
from typing import NamedTuple


def plain(name: str) -> str:
    """Lower case, with single spaces between words however they were joined."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).replace("#", " no ").replace("é", "e")
    text = unicodedata.normalize("NFKC", spaced).lower().replace("%", " percent ")
    return " ".join(re.findall(r"[^\W\d_]+|\d+", text))


class Words(NamedTuple):
    has: re.Pattern[str]
    lacks: re.Pattern[str] | None

    def fit(self, words: str) -> bool:
        return bool(self.has.search(words)) and not (self.lacks and self.lacks.search(words))


def _any_of(words: str) -> re.Pattern[str]:
    """Korean compounds freely, so it matches anywhere. Other words match whole, or with an s."""
    return re.compile(
        "|".join(
            word if re.search("[가-힣]", word) else rf"\b{word.replace('_', ' ?')}s?\b"
            for word in words.split()
        )
    )


def _words(has: str, lacks: str = "") -> Words:
    return Words(_any_of(has), _any_of(lacks) if lacks else None)


_ID = "id uniqueid no nr num number code ref 번호 코드"

IDENTIFIER = _words(_ID + " phone mobile email 연락처 사번 ^순번")
PERSON = _words(
    "name employee staff person worker who member colleague agent nurse mitarbeiter nom nombre"
    " 이름 성명 직원 근무자 사원 근로자 상담원",
    f"{_ID} item product event room shift customer needed required count device point type role"
    " job store location contract region equipment 상품 고객 행사 수$ 사번",
)
FIRST_NAME = _words("first_name given_name forename")
LAST_NAME = _words("last_name family_name surname")
ROLE = _words("role position job title skill station 역할 직무 직책 직급 포지션 담당 업무", _ID)
WAGE = _words("wage rate pay hourly stundenlohn 시급 임금", "annual monthly yearly type total id")
PAY = _words("wage rate pay labor labour cost 시급 급여 인건비")
CONTRACT = _words(
    "contract employment ^type employee_type 계약 고용", "hour date start end 시간 일$"
)
MIN_HOURS = _words(r"min\w*_(\w+_)?hour hours?_min 최소")
MAX_HOURS = _words("hour hr 시간", "min minimum per_hour rate wage pay day daily 최소 시간당")
WEEKDAYS = _words("day availability available 요일 근무일", "off max min per 휴무")
FIRST_DAY = _words("start started starting hire hired joined joining first_day 입사 시작일", "time")
LAST_DAY = _words("end leaving leave_date left last_day termination 퇴사 종료일", "time")

DAY = _words("date day weekday datum 날짜 일자 요일 근무일", "birth end until to last 종료")
START = _words("start from begin in starting 시작 출근 부터", "gap break 휴게")
END = _words("end to until finish out ending 종료 퇴근 까지", "gap break 휴게")
GAP_START, GAP_END = _words("gap_start"), _words("gap_end")
HOURS = _words("time hour shift slot period availability available 시간 근무", "break 휴게")
SHIFT = _words(
    "shift duty schicht 근무$ 근무조 근무형태 근무명 교대 시프트 ^조$", "start end id date"
)
BREAK = _words("break unpaid 휴게 휴식", "start end")
AVAILABLE = _words("available availability can_work 가능 가용", "not un 불가")
UNAVAILABLE = _words("unavailable unavailability not_available cannot leave time_off 불가 휴가")
NEEDED = _words(
    "need needed required requirement people headcount demand ^staff$ staff_count 인원 필요"
)
SCHEDULE = _words("schedule rota roster shift dienstplan 근무표 스케줄 일정표")

EVENT = _words("event booking function 행사 이벤트", f"{_ID} type date time start end 일$ 일자")
ROOM = _words("room hall venue space 장소 회의실 홀$ 룸")
SEATS = _words("seat guest attendee attendance size pax capacity 좌석 참석 인원", "crew")
LENGTH = _words("days length duration 일수 기간")
CREW = _words("crew staff 스태프 인력")
VALUE = _words("value revenue fee price worth 금액 매출")
STATUS = _words("status state confirmed outcome result disposition 상태 확정 결과 구분")

EQUIPMENT = _words("equipment machine asset model device 장비 설비 기종", _ID)
REGION = _words("region area territory 지역 권역")
EQUIPMENT_FIGURES = {
    "install_crew": _words("crew 설치.?인원"),
    "install_hours": _words(r"install\w*_(hour|time) hours?_to_install 설치.?시간"),
    "installs_per_quarter": _words("installs installation new 신규 분기.?설치"),
    "installed": _words("installed unit quantity qty count 대수 수량", "per failure"),
    "repair_hours": _words("repair 수리"),
    "failures_per_unit_year": _words("failure breakdown 고장"),
    "monthly": _words("monthly 월간 월.?점검"),
    "quarterly": _words("quarterly 분기"),
    "yearly": _words("yearly annual 연간 연.?점검"),
}

SCORE = _words(r"score satisf\w+ rating csat nps star 만족 점수 평점", "preference")
WAIT = _words(r"respon\w+ wait waiting queue answer delay second 대기 응답", _ID)

TELEPHONY = _words(
    "call caller calldate billsec queue ivr vru acd aht offered abandoned talk 통화 콜 인입 호수"
)
CALL_COUNT = _words(
    "call offered incoming inbound received volume contact count total arrival n"
    " anrufe appels llamadas звонки 콜 인입 호수 건수 통화량",
    f"{_ID} duration length time second sec minute min type avg average percent rate 시간 율",
)
PART_OF_CALLS = _words(
    "answered handled abandoned missed lost outbound outgoing transfer transferred 응답 응대 포기"
)
HANDLING = _words(
    "handle handling aht talk duration length billsec ser(vice)?_(time|length)"
    " 통화.?시간 처리.?시간",
    "wait queue ring hold start end wrap wrapup acw after 대기 후처리",
)
WRAP_UP = _words("wrap wrapup acw after_call 후처리", "code reason start end 코드")
# Such a length has the wrap-up in it already.
WHOLE_HANDLING = _words("handle handling aht 처리.?시간")
DURATION = _words(
    "duration length elapsed talk wait waited waiting hold handle handling wrap aht asa acw avg"
    " average sec second mins minutes dauer duree duracion 통화.?시간 대기 소요"
)
TAKEN = _words("answered handled 응대호 응답호", "percent second within speed time")
ANSWERED = _words("answered outcome result status disposition 결과 상태 응답")
ARRIVAL = _words("order created start started entry arrival opened sale 주문 시작 판매 인입")

SALES = _words("sale revenue price amount taking turnover 매출 금액")
# Takings, from the best measure of trade to the worst.
TAKINGS = (
    _words("net_sale net_revenue 실매출 순매출"),
    _words("net netto 실판매"),
    _words("sale revenue turnover taking umsatz ventas выручка 매출 판매.?금액", "gross 총"),
    _words("total amount amt gesamtpreis betrag summe montant importe сумма 금액 합계"),
    _words("gross subtotal sum value paid 매출"),
)
NOT_TAKINGS = _words(
    "tax vat gst discount tip gratuity fee cost cogs profit margin income change refund refunded"
    " percent shipping balance average avg 할인 부가세 세액 원가 수수료 봉사료 단가",
    "incl including inc excl excluding ex after before with without",
)
RECEIPT = _words("receipt invoice transaction order ticket bill check 영수증 주문번호 거래번호")
SALE_STATE = _words("status state type 상태 구분")

YES = re.compile(
    r"(y|yes|ok|okay|true|1|o|v|[○◯✓✔]|available|free|any|anytime|all day|preferred|maybe"
    r"|if need be|가능|예|네|종일)(?![\w-]|[:.]\d| ?[-–~] ?\d)",
    re.IGNORECASE,
)
NO = re.compile(
    r"(n|no|false|0|[✗✘×]|n/a|na|not available|unavailable|busy|불가능?|아니[오요])\.?", re.I
)
OFF = re.compile(
    r"[-–—/.]*|0|o|r|x|off|day off|rest|rdo|free|leave|on leave|annual leave|al|a/l|hol|holiday|pto"
    r"|vacation|sick|away|closed|휴|휴무|휴가|휴일|연차|비번|오프|병가",
    re.IGNORECASE,
)
SHIFT_WORD = re.compile(
    r"early|late|night|day|morning|afternoon|evening|open|close|mid|am|pm|[adelmnp]"
    r"|오픈|마감|미들|주간|야간|오전|오후",
    re.IGNORECASE,
)

CANCELLED = re.compile(r"void(ed)?|cancell?ed|failed|declined|(주문|결제)? ?취소", re.IGNORECASE)

_HEADINGS = (PERSON, ROLE, WAGE, CONTRACT, DAY, START, END, HOURS, NEEDED, EVENT, EQUIPMENT, SCORE)


def is_heading(cell: str) -> bool:
    words = plain(cell)
    return len(words.split()) <= 4 and any(known.fit(words) for known in _HEADINGS)
