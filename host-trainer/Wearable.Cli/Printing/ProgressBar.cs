using Spectre.Console;

namespace Wearable.Cli.Printing;

/// <summary>Shows long work on standard error: a bar in a terminal, and a line for each fifth in a log.</summary>
internal static class ProgressBar
{
    private const int LoggedParts = 5;

    private static IAnsiConsole? Drawing { get; set; }

    /// <summary>Standard error, where it still takes escape codes.</summary>
    public static TextWriter Screen { get; set; } = Console.Error;

    /// <summary>For a program that ends under a bar: gives the terminal its cursor back, on a new line.</summary>
    public static void Abandon()
    {
        if (Drawing is { } console)
        {
            console.Cursor.Show();
            Screen.WriteLine();
        }
    }

    /// <param name="work">Calls its argument, from any thread, with each finished share of the whole.</param>
    public static T Show<T>(string activity, Func<Action<double>, T> work)
    {
        if (Console.IsErrorRedirected)
        {
            return Log(activity, work);
        }

        Drawing =
            AnsiConsole.Create(new AnsiConsoleSettings { Out = new ErrorTerminal(), Interactive = InteractionSupport.Yes });
        T result = Drawing.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context => work(context.AddTask(activity, maxValue: 1).Increment));
        Drawing = null;
        return result;
    }

    private static T Log<T>(string activity, Func<Action<double>, T> work)
    {
        var gate = new Lock();
        double done = 0;
        int logged = 0;
        return work(share =>
        {
            lock (gate)
            {
                done += share;
                while (logged + 1 <= done * LoggedParts + 1e-6)
                {
                    Console.Error.WriteLine($"{activity}: {100 * ++logged / LoggedParts} %");
                }
            }
        });
    }

    // The library's own output knows a terminal only by its being Console.Error itself.
    private sealed class ErrorTerminal : IAnsiConsoleOutput
    {
        private readonly AnsiConsoleOutput _sized = new(Console.Error);

        public TextWriter Writer => Screen;

        public bool IsTerminal => true;

        public int Width => _sized.Width;

        public int Height => _sized.Height;

        public void SetEncoding(System.Text.Encoding encoding)
        {
        }
    }
}
