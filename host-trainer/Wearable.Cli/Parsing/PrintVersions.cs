using System.CommandLine;
using System.CommandLine.Invocation;
using Wearable.Core.Tables;
using Wearable.Networks.Files;
using Wearable.Networks.Running;
using Wearable.Pod.Protocol;
using Wearable.Pod.Settings;

namespace Wearable.Cli.Parsing;

/// <summary>The program's version, then those of the formats that it writes.</summary>
internal sealed class PrintVersions(SynchronousCommandLineAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = usual.Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine($"""
            weight table {WeightTable.FormatVersion}
            protocol {Gatt.ProtocolVersion}
            pod settings {SettingsStore.FormatVersion}
            desktop model {DesktopModelFile.FormatVersion}
            checkpoint {Checkpoint.FormatVersion}
            """);
        return exitCode;
    }
}
