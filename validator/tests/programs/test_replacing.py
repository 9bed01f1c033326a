"""What becomes of a file's access rights, attributes and links when it is replaced."""

import os
import shutil
import stat
import unittest

from support import METADATA_FAULT, PNGVET, ProgramTest, judged

as_root = unittest.skipUnless(os.geteuid() == 0, "only root can act as other users")


class Replacing(ProgramTest):
    def setUp(self):
        super().setUp()
        self.image = self.place(METADATA_FAULT, "a.png")

    def clean(self, program=PNGVET, **options):
        self.run_program(program, "clean", "a.png", "-o", "a.png", **options)
        self.assertNotEqual(self.image.read_bytes(), METADATA_FAULT.read_bytes())

    def clean_as(self, user, groups):
        self.folder.chmod(0o777)
        self.clean(shutil.copy(PNGVET, self.folder), user=user, group=user, extra_groups=groups)
        status = self.image.stat()
        return status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)

    @judged
    def test_the_acl_and_extended_attributes_stay(self):
        self.run_program("setfacl", "--set", "u::rw,u:1234:rw,g::-,o::-", "a.png")
        os.setxattr(self.image, "user.origin", b"camera")
        before = self.run_program("getfacl", "a.png")
        self.clean()
        self.assertEqual(self.run_program("getfacl", "a.png"), before)
        self.assertEqual(os.getxattr(self.image, "user.origin"), b"camera")
        self.assertEqual(self.errors, "")

    @judged
    def test_the_default_acl_of_the_folder_is_not_picked_up(self):
        self.run_program("setfacl", "-d", "-m", "u:1234:rw", ".")
        self.clean()
        self.assertNotIn("1234", self.run_program("getfacl", "-n", "a.png"))

    @as_root
    def test_a_member_of_the_group_keeps_the_group(self):
        os.chown(self.image, 1234, 4321)
        self.image.chmod(0o660)
        self.assertEqual(self.clean_as(1235, [4321]), (1235, 4321, 0o660))
        self.assertIn("the file is now yours", self.errors)

    @as_root
    def test_another_group_gains_nothing(self):
        os.chown(self.image, 1234, 4321)
        self.image.chmod(0o664)
        self.assertEqual(self.clean_as(1234, []), (1234, 1234, 0o644))
        self.assertIn("you are not in its group 4321", self.errors)

    def test_other_hard_links_are_mentioned(self):
        os.link(self.image, self.folder / "twin.png")
        self.clean()
        self.assertIn("the old content stays under 1 other hard link", self.errors)

    def test_a_dangling_link_is_refused_and_stays(self):
        (self.folder / "link").symlink_to("absent.png")
        for command in ("clean", "decode", "inspect"):
            self.pngvet(command, "a.png", "-o", "link", status=2)
            self.assertIn("a link that leads nowhere", self.errors)
        self.assertEqual(os.readlink(self.folder / "link"), "absent.png")
        self.assertFalse((self.folder / "absent.png").exists())
