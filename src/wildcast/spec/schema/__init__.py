"""The keys that users may write, as pydantic models. The JSON Schemas are made from these."""
