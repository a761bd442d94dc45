using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Serving;

namespace Wearable.Cli.Commands;

internal sealed class CoachCommand : WearableCommand
{
    /// <summary>Fixed, because a browser keeps the history under the page's address.</summary>
    public const int DefaultPort = 5180;

    private readonly Option<int?> _port = new("--port")
    {
        Description = $"Where to listen, or 0 for any free port. Each port has its own history [default: {DefaultPort}]",
        HelpName = "n",
        CustomParser = result => ushort.TryParse(result.Tokens[0].Value, out ushort port)
            ? port
            : Parameters.Refuse<int?>(result, result.Tokens[0].Value, "a whole number from 0 to 65535"),
    };

    private readonly Option<string> _export = Parameters.Path(
        "--export",
        "folder",
        "Write the page there instead, for any static HTTPS host. A phone needs that");

    public CoachCommand()
        : base("coach", "Serve the coach's page, which shows a squad's pods live, to this computer's browser.")
    {
        AddAll(_port, _export);
        Validators.Add(result =>
        {
            if (result.GetResult(_port) is not null && result.GetResult(_export) is not null)
            {
                result.AddError("--export serves nothing, so it takes no --port.");
            }
        });
    }

    public override IEnumerable<(string, string)> Examples =>
    [
        ("Watch pods, or a simulated squad, in Chrome or Edge", "coach"),
        ("Write the page for a web host, to use it on a phone", "coach --export site"),
    ];

    public bool Serves(ParseResult parsed) => parsed.GetResult(_export) is null;

    protected override void Run(ParseResult parsed)
    {
        CoachPage page = CoachPage.Find();
        if (parsed.GetValue(_export) is { } folder)
        {
            page.Export(folder);
            Console.WriteLine($"Wrote the page in {folder}. Put that folder on any static HTTPS host, and open it on the phone.");
            return;
        }

        PageServer.Serve(page, parsed.GetValue(_port) ?? DefaultPort, address =>
        {
            Console.WriteLine($"The coach's page:  {address}/");
            Console.WriteLine($"A simulated squad: {address}/?demo");
            Console.WriteLine("Only this computer can open it; for a phone, see --export. Ctrl+C stops it.");
        });
    }
}
