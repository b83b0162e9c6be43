; What must hold before anything on the disk is changed.

!define SHARING_VIOLATION 32

!macro FAIL CODE MESSAGE
  MessageBox MB_OK|MB_ICONEXCLAMATION "${MESSAGE}" /SD IDOK
  SetErrorLevel ${CODE}
  Abort
!macroend

Function RequireSupportedWindows
  ${IfNot} ${RunningX64}
    !insertmacro FAIL ${EXIT_WRONG_WINDOWS} "${NEEDS_64_BITS}"
  ${EndIf}
  ${IfNot} ${AtLeastWin10}
  ${OrIfNot} ${AtLeastBuild} ${OLDEST_WINDOWS_BUILD}
    !insertmacro FAIL ${EXIT_WRONG_WINDOWS} "${NEEDS_NEWER_WINDOWS}"
  ${EndIf}
FunctionEnd

Function RequireWritableFolder
  CreateDirectory "$INSTDIR"
  ClearErrors
  GetTempFileName $0 "$INSTDIR"
  ${If} ${Errors}
    !insertmacro FAIL ${EXIT_CANNOT_WRITE} "$(CannotWrite)"
  ${EndIf}
  Delete $0
  RMDir "$INSTDIR"
FunctionEnd

; Windows refuses to open a running program for writing. Sets $1 to 1 if that happens.
!macro NOTE_IF_RUNNING PROGRAM
  StrCpy $2 "${PROGRAM}"
  System::Call 'kernel32::CreateFileW(w r2, i 0x40000000, i 7, p 0, i 3, i 0, p 0) p .r3 ?e'
  Pop $4
  ${If} $3 <> -1
    System::Call 'kernel32::CloseHandle(p r3)'
  ${ElseIf} $4 = ${SHARING_VIOLATION}
    StrCpy $1 1
  ${EndIf}
!macroend

; A running copy may hold unsaved work, so the user closes it; it is never killed.
!macro REQUIRE_CLOSED FOLDER
  ${Do}
    StrCpy $1 0
    !insertmacro NOTE_IF_RUNNING "${FOLDER}\Napas.exe"
    !insertmacro NOTE_IF_RUNNING "${FOLDER}\napas-cli.exe"
    ${If} $1 = 0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillRunning)" /SD IDCANCEL IDCANCEL`
      SetErrorLevel ${EXIT_RUNNING}
      Quit
    ${EndIf}
  ${Loop}
!macroend
