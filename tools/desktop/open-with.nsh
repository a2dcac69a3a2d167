; Lists Pliant under "Open with" for .json. electron-builder's own association would make it the default for all JSON.
!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\Pliant.Scene" "" "Pliant scene"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Pliant.Scene\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  WriteRegStr SHELL_CONTEXT "Software\Classes\.json\OpenWithProgids" "Pliant.Scene" ""
!macroend

!macro customUnInstall
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.json\OpenWithProgids" "Pliant.Scene"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Pliant.Scene"
!macroend
