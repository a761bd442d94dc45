using System.Text;
using Wearable.IO;

namespace Wearable.Cli.Printing;

/// <summary>Passes on text and line ends, but nothing that could steer a terminal, whatever a file or a name holds.</summary>
internal sealed class PlainWriter(TextWriter terminal) : TextWriter
{
    public override Encoding Encoding => terminal.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) =>
        terminal.Write(string.Join(NewLine, (value ?? "").Replace("\r\n", "\n").Split('\n').Select(UserText.Plain)));

    public override void WriteLine(string? value) => Write(value + "\n");

    public override void Flush() => terminal.Flush();
}
