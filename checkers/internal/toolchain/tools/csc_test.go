package tools

import (
	"os"
	"testing"
)

func TestTheSDKIsFoundInARealListing(t *testing.T) {
	transcript, err := os.ReadFile("../../../testdata/roslyn.txtar")
	if sdk := sdkLine.FindSubmatch(transcript); err != nil || sdk == nil || string(sdk[1]) != "10.0.401" {
		t.Errorf("got %q, %v", sdk, err)
	}
}
