"""A form, a model and a migration, in the real Django."""

import unittest
from pathlib import Path

import django
from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.db.migrations.writer import MigrationWriter
from django.http import JsonResponse
from django.test import Client
from django.urls import path

from pngvet.django import PngValidator

CASES = Path(__file__).resolve().parents[3] / "corpus/cases"
settings.configure(ROOT_URLCONF=__name__, ALLOWED_HOSTS=["*"], SECRET_KEY="test", USE_I18N=False)
django.setup()


class Avatar(models.Model):
    image = models.FileField(validators=[PngValidator()])

    class Meta:
        app_label = "site"


class AvatarForm(forms.Form):
    image = forms.FileField(validators=[PngValidator()])


def upload(request):
    form = AvatarForm(request.POST, request.FILES)
    size = len(form.cleaned_data["image"].read()) if form.is_valid() else None
    return JsonResponse({"size": size, "errors": form.errors.as_ul()})


urlpatterns = [path("", upload)]


class Uploads(unittest.TestCase):
    def post(self, name):
        with open(CASES / name, "rb") as file:
            return Client().post("/", {"image": file}).json()

    def test_a_form_with_the_file_in_memory_and_on_disk(self):
        for settings.FILE_UPLOAD_MAX_MEMORY_SIZE in (1 << 20, 0):
            self.assertEqual(self.post("basic/simplest.png"), {"size": 268, "errors": ""})
            self.assertIn("a PHP script in tEXt", self.post("embedded/in-text.png")["errors"])

    def test_a_model(self):
        with open(CASES / "crc/IDAT.png", "rb") as file:
            with self.assertRaises(ValidationError) as caught:
                Avatar(image=django.core.files.File(file)).clean_fields()
        self.assertEqual(caught.exception.error_dict["image"][0].params["rule"],
                         "chunk.crc-mismatch")

    def test_a_stored_file_is_not_read(self):
        settings.MEDIA_ROOT = CASES
        for name in ("crc/IDAT.png", "gone.png"):
            avatar = Avatar(image=name)
            avatar.clean_fields()
            self.assertTrue(avatar.image.closed)

    def test_a_migration_keeps_it(self):
        text, imports = MigrationWriter.serialize(PngValidator("strict", spec="png2"))
        names = {}
        exec("\n".join([*imports, f"copy = {text}"]), names)
        self.assertEqual(names["copy"], PngValidator("strict", spec="png2"))
        self.assertNotEqual(names["copy"], PngValidator())


if __name__ == "__main__":
    unittest.main()
