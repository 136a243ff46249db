using MpcSolver.Elements;
using MpcSolver.Messages;

namespace MpcSolver.Cards.Contact;

/// <summary>Says whether the gaps are plain springs or iterated, and refuses friction on iterated ones.</summary>
internal static class GapTreatment
{
    public static void Report(ModelBuilder model)
    {
        if (model.Gaps().Count == 0)
            return;
        ILookup<bool, Gap> byIteration = model.Gaps().Values.ToLookup(gap => model.OneWayElements().Contains(gap.Id));
        ReportIterated([.. byIteration[true]], model.Log);
        List<Gap> plain = [.. byIteration[false]];
        if (plain.Count == 0)
            return;
        model.Log.Note(Code.GapTreatment, plain[0].Origin.Source,
            $"{Name(plain)}: not iterated, but a plain spring as in MSC Nastran's SOL 101, with KB where U0 is above " +
            "0 and else KA and KT, and no force from U0 or F0; PARAM,CDITER,1 lets gaps open and close");
    }

    private static void ReportIterated(List<Gap> gaps, MessageLog log)
    {
        if (gaps.Count == 0)
            return;
        log.Note(Code.GapTreatment, gaps[0].Origin.Source, $"{Name(gaps)}: iterated, to open and close with the load");
        if (gaps.FindAll(gap => gap.Property.HasFriction) is [var first, ..] rough)
            Friction.Refuse(first.Origin.Source, Name(rough), "MU1 or MU2 of the PGAP", log);
    }

    private static string Name(List<Gap> gaps) =>
        gaps.Count == 1 ? $"{gaps[0].Origin}" : $"{gaps[0].Origin} and {gaps.Count - 1} more";
}
