// Stands in for Clang's Diagnostic.td, which is not installed.

class DiagGroup<string flag> { string Flag = flag; }

class Diagnostic<string text, string kind, string severity> {
  string Text = text;
  string Class = kind;
  string Severity = severity;
  DiagGroup Group = ?;
}

class Error<string text> : Diagnostic<text, "CLASS_ERROR", "Error">;
class Warning<string text> : Diagnostic<text, "CLASS_WARNING", "Warning">;
class Note<string text> : Diagnostic<text, "CLASS_NOTE", "Fatal">;
class InGroup<DiagGroup group> { DiagGroup Group = group; }
class DefaultIgnore { string Severity = "Ignored"; }
