"""Starting and ending an edit, and keeping one's own models."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from core import NapasError, builtin_models
from core.files import own_models
from core.files.editing.draft import Draft
from core.files.editing.session import Editing, blank_draft, copy_of, draft_of
from gui import language
from gui.language import say, say_all
from gui.state.document import Document
from gui.widgets import dialogs
from gui.widgets.dialogs import Button


class ModelActions(QObject):
    status = Signal(str)
    library_changed = Signal()

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document

    def edit(self) -> None:
        """Only an own model is changed in place."""
        scenario = self._document.scenario
        if scenario.model in builtin_models():
            self.edit_copy()
        else:
            self._begin(draft_of(scenario), in_place=True)

    def edit_copy(self) -> None:
        self._begin(copy_of(self._document.scenario, language.current()))

    def edit_blank(self) -> None:
        self._begin(blank_draft(language.current()).with_head(until=self._document.scenario.until))

    def finish(self) -> bool:
        editing, scenario = self._document.editing, self._document.scenario
        if editing is None:
            return True
        try:
            if not editing.is_valid:
                raise NapasError(editing.remarks[0].text)
            model = own_models.keep(scenario.model, editing.file)
        except NapasError as error:
            dialogs.tell(self._window, self.tr("The model is not saved yet."), error.text)
            return False
        same = {name: name for name in editing.draft.renames.values()}
        self._document.end_editing(scenario.with_edited_model(model, same))
        self.library_changed.emit()
        saved = self.tr('Saved among your models. On the command line it is "{id}".')
        self.status.emit(saved.format(id=model.id))
        return True

    def abandon(self) -> None:
        if editing := self._document.editing:
            now = self._document.scenario
            self._document.end_editing(replace(editing.before.with_counts_of(now), page=now.page))
            self.status.emit(self.tr("Undo brings the changes back."))

    def may_leave(self) -> bool:
        """Offer to save the model being edited. False where the user wants to stay."""
        if self._document.editing is None:
            return True
        answer = dialogs.ask(
            self._window,
            self.tr("The model that you are editing is not saved. Save it?"),
            Button.Save | Button.Discard | Button.Cancel,
            Button.Save,
        )
        if answer == Button.Discard:
            self.abandon()
        return answer == Button.Discard or (answer == Button.Save and self.finish())

    def remove(self) -> None:
        model = self._document.scenario.model
        question = self.tr('Remove "{name}" from your models? Saved scenarios keep their own copy.')
        path = own_models.file_of(model)
        if path and dialogs.confirm(self._window, question.format(name=say(model.label))):
            try:
                own_models.remove(path)
            except NapasError as error:
                dialogs.tell(self._window, self.tr("Nothing was removed."), error.text)
            self.library_changed.emit()

    def tell_of_unreadable_files(self) -> None:
        if problems := own_models.own_models()[1]:
            self.status.emit(say_all(problems))

    def _begin(self, draft: Draft, in_place: bool = False) -> None:
        scenario = self._document.scenario
        file = own_models.file_of(scenario.model) if in_place else None
        self._document.begin_editing(Editing(draft, scenario, file))
        self._document.turn_to("diagram")
        self.status.emit(
            self.tr("Double-click a cell to change it. Every tab on the right follows.")
        )
