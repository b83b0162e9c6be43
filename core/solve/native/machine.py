"""This computer's processor, and turning LLVM's intermediate code into its machine code."""

import ctypes
import os
import sys
import threading
from dataclasses import dataclass
from functools import cache
from typing import Any

LIBRARY_FUNCTIONS = ("pow", "exp", "log")
LIBRARY_PREFIX = "napas_"

_lock = threading.Lock()


@dataclass(frozen=True)
class Machine:
    processor: str
    features: str
    """As LLVM lists them. Empty for all that the processor's name implies."""

    @property
    def vector_width(self) -> int:
        """How many numbers one instruction works on."""
        features = self.features.split(",")
        return 8 if "+avx512f" in features else 4 if "+avx" in features else 2

    @property
    def lanes(self) -> int:
        """Runs solved together. A second vector keeps the processor busy while the first waits."""
        return min(2 * self.vector_width, 8)

    def load(self, source: str, name: str) -> tuple[int, object]:
        """The address of the function `name`, and what must be kept for as long as it is used."""
        from llvmlite import binding

        with _lock:
            # Only the machine code is kept. An engine that compiled it would hold megabytes more.
            target = self._target()
            code = target.emit_object(_optimised(source, target))
            engine = binding.create_mcjit_compiler(binding.parse_assembly(""), self._target())
            engine.add_object_file(binding.ObjectFileRef.from_data(code))
            engine.finalize_object()
            return engine.get_function_address(name), engine

    def assembly(self, source: str) -> str:
        with _lock:
            target = self._target()
            return str(target.emit_assembly(_optimised(source, target)))

    def _target(self) -> Any:
        from llvmlite import binding

        return binding.Target.from_triple(binding.get_process_triple()).create_target_machine(
            cpu=self.processor, features=self.features, opt=2, jit=True
        )


@cache
def host() -> Machine | None:
    """None where native code cannot be used, or NAPAS_NATIVE=0 turns it off."""
    if os.environ.get("NAPAS_NATIVE") == "0":
        return None
    try:
        from llvmlite import binding

        with _lock:
            binding.initialize_native_target()
            binding.initialize_native_asmprinter()
            binding.check_jit_execution()
            for name, function in _system_functions().items():
                binding.add_symbol(name, ctypes.cast(function, ctypes.c_void_p).value)
            return Machine(binding.get_host_cpu_name(), binding.get_host_cpu_features().flatten())
    except (ImportError, OSError, RuntimeError, AttributeError):
        return None


def _system_functions() -> dict[str, Any]:
    """LLVM ends the process over a name that it cannot find, so all are looked up beforehand."""
    windows = sys.platform == "win32"
    library = ctypes.CDLL("ucrtbase" if windows else None)
    functions = {LIBRARY_PREFIX + name: library[name] for name in LIBRARY_FUNCTIONS}
    if windows:  # It guards any stack frame over one page.
        functions["__chkstk"] = ctypes.CDLL("ntdll")["__chkstk"]
    return functions


def _optimised(source: str, target: Any) -> Any:
    """The code is straight already, so a few passes do as well as -O2 in a third of the time."""
    from llvmlite import binding

    module = binding.parse_assembly(source, binding.create_context())
    module.triple, module.data_layout = target.triple, str(target.target_data)
    module.verify()
    passes = binding.create_new_module_pass_manager()
    passes.add_always_inliner_pass()
    passes.add_sroa_pass()
    passes.add_simplify_cfg_pass()
    options = binding.create_pipeline_tuning_options()
    passes.run(module, binding.create_pass_builder(target, options))
    return module
