using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Text;
using Wearable.Cli.Commands;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.IO;

namespace Wearable.Cli;

internal static class Program
{
    private const int BadInput = 1, BadUsage = 2;

    private static int Main(string[] arguments)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        ProgressBar.Screen = Console.Error;
        Console.SetOut(new PlainWriter(Console.Out));
        Console.SetError(new PlainWriter(Console.Error));
        var root = new RootCommand(
            "Ground reaction force from running pods: train and score models, replay recordings, set up pods.")
        {
            new InspectCommand(), new ImportCommand(), new SynthesizeCommand(),
            new DemoCommand(), new TrainCommand(), new EvaluateCommand(), new ReplayCommand(), new CostCommand(),
            new ProvisionCommand(), new ExplainCommand(), new DistillCommand(), new CoachCommand(),
        };
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        VersionOption version = root.Options.OfType<VersionOption>().Single();
        version.Action = new PrintVersions((System.CommandLine.Invocation.SynchronousCommandLineAction)version.Action!);

        // A file name may begin with @, so that must not mean a file of arguments.
        ParseResult parsed = root.Parse(
            arguments.Length == 0 ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            string command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            Console.Error.WriteLine($"wearable: {UsageError(parsed)} See wearable {command}--help.");
            return BadUsage;
        }

        // For a server, Ctrl-C is the ordinary end.
        using Interruption? interruption =
            parsed.CommandResult.Command is CoachCommand coach && coach.Serves(parsed) ? null : new();
        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"wearable: {failure.Message}");
            return BadInput;
        }
    }

    // A mistyped word also leaves something required missing; the word is the cause.
    private static string UsageError(ParseResult parsed)
    {
        string? stray = parsed.Tokens.Where(token => token.Type == TokenType.Argument).Select(token => token.Value)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault();
        return stray is null ? parsed.Errors[0].Message : $"'{stray}' is not a command or option here.";
    }
}
