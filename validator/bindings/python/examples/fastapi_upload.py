"""Refuses a bad upload while it is still arriving. Run it with: uvicorn fastapi_upload:app

The image is the request's body, as in: curl --data-binary @image.png localhost:8000/images
"""

from fastapi import FastAPI, HTTPException, Request
from fastapi.concurrency import run_in_threadpool

import pngvet


async def upload(request: Request) -> dict[str, int]:
    validator = pngvet.Validator("upload")
    body = bytearray()
    async for piece in request.stream():
        body += piece
        if not await run_in_threadpool(validator.feed, piece) or validator.has_failed():
            break
    report = validator.finish()
    if not report.passed:
        raise HTTPException(422, [str(failure) for failure in report.failures])
    try:
        safe = await run_in_threadpool(pngvet.fix, body, rebuild=True, policy="upload")
    except pngvet.Refused as refusal:
        raise HTTPException(422, [str(refusal)]) from None
    # Store safe.data here, and never the body itself.
    return {"size": len(safe.data)}


app = FastAPI()
app.post("/images")(upload)
