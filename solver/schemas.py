"""Each model's problem and result as a JSON Schema."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaMode, JsonSchemaValue
from pydantic_core import CoreSchema, core_schema

from solver.documents import document_type


def problem_schema(model: str) -> dict[str, Any]:
    """Its fields and their ranges. How fields must agree with each other is left to the reader."""
    schema = document_type(model, "problem").model_json_schema(schema_generator=_Plain)
    return schema | {"required": ["model", *schema.get("required", ())]}


def result_schema(model: str) -> dict[str, Any]:
    kind = document_type(model, "result")
    return kind.model_json_schema(mode="serialization", schema_generator=_Plain)


class _Plain(GenerateJsonSchema):
    """Says what our documents hold, where pydantic would say what it usually reads and writes."""

    def generate(self, schema: CoreSchema, mode: JsonSchemaMode = "validation") -> JsonSchemaValue:
        return {"$schema": self.schema_dialect, **super().generate(schema, mode)}

    def field_title_should_be_set(self, schema: object) -> bool:
        return False

    def decimal_schema(self, schema: core_schema.DecimalSchema) -> JsonSchemaValue:
        names = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum"}
        limits = {names[key]: value for key, value in dict(schema).items() if key in names}
        return {"type": "number", **limits}

    def time_schema(self, schema: core_schema.TimeSchema) -> JsonSchemaValue:
        return {"type": "string", "pattern": r"^\d{1,2}:\d\d(:00)?$"}

    def datetime_schema(self, schema: core_schema.DatetimeSchema) -> JsonSchemaValue:
        return {"type": "string", "description": "A local date and time, such as 2027-01-05T09:00"}
