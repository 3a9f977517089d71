using System.Text;
using System.Xml.Linq;
using Rulec.Build.Compiler;

if (args is not [string requestPath])
{
    Console.Error.WriteLine("This program is run by the Rulec.Build package, with the path of a request.");
    return 2;
}

using var log =
    new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
return new PackBuild(XElement.Load(requestPath), log).Run() ? 0 : 1;
