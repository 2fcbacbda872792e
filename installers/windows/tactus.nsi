; installers/build defines VERSION, BUNDLE (the folder Tactus.vst3) and OUTPUT.
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel admin
!include LogicLib.nsh
!include MUI2.nsh

Name "Tactus ${VERSION}"
OutFile "${OUTPUT}"
!define BUNDLE_FOLDER "$COMMONFILES64\VST3\Tactus.vst3"
!define HOME "${BUNDLE_FOLDER}\Contents\Resources"
!define MODULE "${BUNDLE_FOLDER}\Contents\x86_64-win\Tactus.vst3"
!define WINDOWS_KEY "Software\Microsoft\Windows\CurrentVersion"
!define UNINSTALL_KEY "${WINDOWS_KEY}\Uninstall\Tactus"
!define COMMAND_KEY "${WINDOWS_KEY}\App Paths\tactus.exe"

!define MUI_LICENSEPAGE_BUTTON "Install"
!define MUI_LICENSEPAGE_TEXT_BOTTOM "Tactus is free software. It goes into your VST3 folder, with a Java runtime of its own."
!define MUI_FINISHPAGE_TEXT "Have your host scan for plugins, and put Tactus on the track with the take.$\n$\nThe Start menu has the editor on its own, and a prompt for the tactus command."
!insertmacro MUI_PAGE_LICENSE "${BUNDLE}/Contents/Resources/licences/GPL-3.txt"
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A file that a host or the editor has loaded cannot be opened for writing.
!macro WaitUntilFree FILE
  ${DoWhile} ${FileExists} "${FILE}"
    ClearErrors
    FileOpen $0 "${FILE}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfCmd} MessageBox MB_RETRYCANCEL "Tactus is in use. Close your host and the editor." /SD IDCANCEL IDCANCEL ${||} Abort ${|}
  ${Loop}
!macroend

; Captured takes are in each user's own folder, and stay.
!macro RemoveBundle
  SetRegView 64
  SetShellVarContext all
  !insertmacro WaitUntilFree "${MODULE}"
  !insertmacro WaitUntilFree "${HOME}\runtime\bin\java.dll"
  RMDir /r "${BUNDLE_FOLDER}"
!macroend

Section
  !insertmacro RemoveBundle
  SetOutPath "${BUNDLE_FOLDER}"
  File /r "${BUNDLE}/*"
  WriteUninstaller "${HOME}\bin\uninstall.exe"

  ; Class archives make every later start quicker. Tactus runs without them.
  DetailPrint "Preparing Java"
  InitPluginsDir
  nsExec::Exec '"${HOME}\runtime\bin\java.exe" -XX:+UseSerialGC -Xshare:dump'
  System::Call 'kernel32::SetEnvironmentVariable(t "TACTUS_OPTIONS", t `"-XX:ArchiveClassesAtExit=${HOME}\lib\classes.jsa"`)'
  nsExec::Exec '"${HOME}\bin\tactus.exe" align "${HOME}\examples\score.musicxml" "${HOME}\examples\take.wav" -o "$PLUGINSDIR\demo"'

  CreateDirectory "$SMPROGRAMS\Tactus"
  ; Shortcuts start in the folder last named, and Windows expands this one for each user.
  StrCpy $OUTDIR "%USERPROFILE%"
  CreateShortcut "$SMPROGRAMS\Tactus\Tactus.lnk" "${HOME}\runtime\bin\javaw.exe" '-cp "${HOME}\lib\*" org.tactus.cli.Main edit'
  CreateShortcut "$SMPROGRAMS\Tactus\Tactus command prompt.lnk" "$SYSDIR\cmd.exe" '/k set "PATH=${HOME}\bin;%PATH%" && tactus --help'

  WriteRegStr HKLM "${COMMAND_KEY}" "" "${HOME}\bin\tactus.exe"
  WriteRegStr HKLM "${UNINSTALL_KEY}" DisplayName Tactus
  WriteRegStr HKLM "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKLM "${UNINSTALL_KEY}" UninstallString '"${HOME}\bin\uninstall.exe"'
  WriteRegDWORD HKLM "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKLM "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

Section Uninstall
  !insertmacro RemoveBundle
  RMDir "$COMMONFILES64\VST3"
  RMDir /r "$SMPROGRAMS\Tactus"
  DeleteRegKey HKLM "${COMMAND_KEY}"
  DeleteRegKey HKLM "${UNINSTALL_KEY}"
SectionEnd
