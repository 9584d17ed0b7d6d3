"""Files that Telegram keeps, and its limits on them."""

import io
import mimetypes

from PIL import Image, UnidentifiedImageError

from tests.telegram_server.refusals import ApiError, bad_request

MEGABYTE = 1024 * 1024
DOWNLOAD_LIMIT = 20 * MEGABYTE
DOCUMENT_LIMIT = 50 * MEGABYTE
PHOTO_LIMIT = 10 * MEGABYTE
PHOTO_SIDES_LIMIT = 10_000
PHOTO_RATIO_LIMIT = 20


class Files:
    def __init__(self):
        self._by_id = {}
        self._by_path = {}

    def add_document(self, document):
        mime_type = mimetypes.guess_type(document.name)[0] or "application/octet-stream"
        return self._add(document) | {"file_name": document.name, "mime_type": mime_type}

    def add_photo(self, photo):
        if len(photo.data) > PHOTO_LIMIT:
            raise bad_request(f"file of size {len(photo.data)} bytes is too big for a photo")
        try:
            with Image.open(io.BytesIO(photo.data)) as image:
                width, height = image.size
        except UnidentifiedImageError:
            raise bad_request("IMAGE_PROCESS_FAILED") from None
        ratio = max(width, height) / min(width, height)
        if width + height > PHOTO_SIDES_LIMIT or ratio > PHOTO_RATIO_LIMIT:
            raise bad_request("PHOTO_INVALID_DIMENSIONS")
        return [self._add(photo) | {"width": width, "height": height}]

    def find(self, file_id):
        if file_id not in self._by_id:
            raise bad_request("wrong file identifier/HTTP URL specified")
        return self._by_id[file_id]

    def prepare_download(self, file_id):
        file = self.find(file_id)
        if len(file.data) > DOWNLOAD_LIMIT:
            raise bad_request("file is too big")
        path = f"documents/{file_id}"
        self._by_path[path] = file
        return _describe(file_id, file) | {"file_path": path}

    def download(self, path):
        if path not in self._by_path:
            raise ApiError(404, "Not Found")
        return self._by_path[path].data

    def _add(self, file):
        file_id = f"file_{len(self._by_id)}"
        self._by_id[file_id] = file
        return _describe(file_id, file)


def _describe(file_id, file):
    return {"file_id": file_id, "file_unique_id": f"unique_{file_id}", "file_size": len(file.data)}
